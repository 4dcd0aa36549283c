import { defineRule, ERROR_CODES, nearestName } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { suggestReplacing } from "../source/suggestions.js";

export const KnownRules = defineRule({
  meta: {
    description: "`#@ except:` names only rules that exist.",
    explanation:
      "A misspelt name turns nothing off. Errors such as `TypeMismatch` are no rules, and cannot be turned off.",
    examples: {
      bad: inWorkflow("1.1", "#@ except: SnakeCases", "Int maxDepth = 8"),
      good: inWorkflow("1.1", "#@ except: SnakeCase", "Int maxDepth = 8"),
    },
    tags: ["Clarity", "Correctness", "SprocketCompatibility"],
    severity: "note",
    hasSuggestions: true,
    messages: {
      unknown: "there is no rule named `{{name}}`",
      error:
        "`{{name}}` is an error and no rule, so it cannot be excepted; a baseline can accept it",
      misspelt: "there is no rule named `{{name}}`; did you mean `{{nearest}}`?",
    },
  },
  create({ directives, known, report }) {
    for (const value of directives.flatMap(({ name, values }) =>
      name === "except" ? values : [],
    )) {
      const name = value.text;
      if (known.rules.has(name)) continue;
      if (Object.hasOwn(ERROR_CODES, name)) {
        report({ at: value, messageId: "error", data: { name } });
        continue;
      }
      const nearest = nearestName(name, known.rules);
      if (nearest === undefined) report({ at: value, messageId: "unknown", data: { name } });
      else
        report({
          at: value,
          messageId: "misspelt",
          data: { name, nearest },
          suggest: suggestReplacing(value, nearest),
        });
    }
  },
});
