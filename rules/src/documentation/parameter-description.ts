import { defineRule } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { constantText } from "../source/expressions.js";
import { visiting } from "../source/visiting.js";
import { descriptionOf, DOCUMENTED, parameterEntriesOf } from "./metadata.js";

export const ParameterDescription = defineRule({
  meta: {
    description: "Each entry for an input or output describes it.",
    explanation:
      "An entry is a string, or an object with a `description`. One that only has settings for an engine tells a user nothing.",
    examples: {
      bad: inWorkflow("1.1", 'parameter_meta { bam: { group: "Common" } }', "input { File bam }"),
      good: inWorkflow(
        "1.1",
        'parameter_meta { bam: { description: "Aligned reads." } }',
        "input { File bam }",
      ),
    },
    tags: ["Completeness", "Documentation"],
    severity: "note",
    yieldsTo: ["DocMetaStrings"],
    messages: { missing: "the entry of `{{name}}` has no description" },
  },
  create: ({ report }) =>
    visiting(DOCUMENTED, (definition) => {
      for (const entry of parameterEntriesOf(definition)) {
        if (constantText(descriptionOf(entry))?.trim()) continue;
        report({ at: entry.key, messageId: "missing", data: { name: entry.key.name } });
      }
    }),
});
