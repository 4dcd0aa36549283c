import { defineRule, type Directive } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";

const OF_THE_FILE = new Set([
  "ConsistentNewlines",
  "DevelopmentVersion",
  "EndingNewline",
  "FileName",
  "ImportSorted",
  "PreambleFormatted",
  "SpdxHeader",
  "VersionFirst",
  "VersionStatementFormatted",
]);

const OF_A_DEFINITION = new Set([
  "MatchingOutputMeta",
  "MetaSections",
  "RuntimeSection",
  "SectionOrdering",
]);

export const LintDirectiveValid = defineRule({
  meta: {
    description: "An exception stands where it is meant to.",
    explanation:
      "It needs an element after it. One for a rule that judges the whole file belongs before the version line, and one for a rule that judges a whole task or workflow belongs before that, which is also the only place where Sprocket honours it.",
    examples: {
      bad: inWorkflow("1.1", "#@ except: MetaSections", "Int lanes = 4"),
      good: inWorkflow("1.1", "Int lanes = 4").replace(
        "workflow",
        "#@ except: MetaSections\nworkflow",
      ),
    },
    tags: ["Clarity", "Correctness", "SprocketCompatibility"],
    severity: "note",
    aliases: { ExceptDirectiveValid: [] },
    messages: {
      nothing: "no element follows this exception, so it covers nothing",
      file: "an exception for `{{name}}` belongs before the version line",
      definition: "an exception for `{{name}}` belongs before the task or workflow",
    },
  },
  create({ source, directives, report }) {
    const isOnDefinition = ({ scope, range }: Directive): boolean =>
      scope === "file" ||
      source.tree.items.some(({ start }) => range.start <= start && start <= range.end);
    for (const directive of directives.filter(({ name }) => name === "except")) {
      const { scope, values, comment } = directive;
      if (scope === "nothing") {
        report({ at: comment, messageId: "nothing" });
        continue;
      }
      for (const value of values) {
        const data = { name: value.text };
        if (OF_THE_FILE.has(value.text) && scope !== "file")
          report({ at: value, messageId: "file", data });
        if (OF_A_DEFINITION.has(value.text) && !isOnDefinition(directive))
          report({ at: value, messageId: "definition", data });
      }
    }
  },
});
