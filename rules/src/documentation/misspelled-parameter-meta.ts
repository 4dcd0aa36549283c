import { defineRule, nearestName, sectionOf } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { suggestReplacing } from "../source/suggestions.js";
import { visiting } from "../source/visiting.js";
import { compare, outputsOf, parametersOf } from "./metadata.js";

/** Each suggestion searches all inputs, so their number is limited. */
const MOST_SUGGESTIONS = 50;

const INPUT = "input { File bam_index }";

export const MisspelledParameterMeta = defineRule({
  meta: {
    description: "No key of `parameter_meta` is a misspelling of an input's name.",
    explanation:
      "Such an entry has no effect. The input has no description, and loses settings such as `localization_optional`. The rule reports a key that names no input or output and is close to the name of an input that has no entry. `ParameterMetaMatched` reports the other unknown keys.",
    examples: {
      bad: inWorkflow("1.0", INPUT, 'parameter_meta { bam_indx: "The index." }'),
      good: inWorkflow("1.0", INPUT, 'parameter_meta { bam_index: "The index." }'),
    },
    tags: ["Correctness"],
    likelyBug: true,
    yieldsTo: ["CromwellParameterMeta"],
    hasSuggestions: true,
    messages: {
      misspelled:
        "`{{name}}` is not an input or output of `{{owner}}`; did you mean `{{nearest}}`?",
    },
  },
  create: ({ source, report }) =>
    visiting(["Task", "Workflow"], (definition) => {
      const section = sectionOf(definition, "ParameterMetaSection");
      if (!section) return;
      const { missing, extra } = compare(
        parametersOf(definition, source.version === "draft-2"),
        section.entries,
      );
      const outputs = new Set(outputsOf(definition).map(({ name }) => name.name));
      const undocumented = missing.map(({ name }) => name.name);
      const unknown = extra.filter(({ key }) => !outputs.has(key.name));
      for (const { key: at } of unknown.slice(0, MOST_SUGGESTIONS)) {
        const nearest = nearestName(at.name, undocumented);
        const data = { name: at.name, owner: definition.name.name };
        if (nearest !== undefined)
          report({
            at,
            messageId: "misspelled",
            data: { ...data, nearest },
            suggest: suggestReplacing(at, nearest),
          });
      }
    }),
});
