import { defineRule } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";

const alsoOn = ["SnakeCase"];

export const MeaninglessLintDirective = defineRule({
  meta: {
    description: "Every exception suppresses something.",
    explanation:
      "One that is left over will hide the next real finding there. An exception for a rule that did not run is not judged.",
    examples: {
      bad: { code: inWorkflow("1.1", "#@ except: SnakeCase", "Int max_depth = 8"), alsoOn },
      good: { code: inWorkflow("1.1", "#@ except: SnakeCase", "Int maxDepth = 8"), alsoOn },
    },
    tags: ["Clarity"],
    severity: "note",
    yieldsTo: ["LintDirectiveValid"],
    messages: { idle: "`{{name}}` reports nothing here; remove the exception" },
  },
  review({ report }, suppressions) {
    for (const { directive, rule, outcome } of suppressions) {
      if (directive.name !== "except" || directive.scope === "nothing" || outcome !== "idle")
        continue;
      const at = directive.values.find(({ text }) => text === rule) ?? directive.comment;
      report({ at, messageId: "idle", data: { name: rule } });
    }
  },
});
