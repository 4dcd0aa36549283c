import { defineRule, nearestName, sectionOf } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { reorder } from "../sorting/reorder.js";
import { keywordOf } from "../source/spaces.js";
import { suggestReplacing } from "../source/suggestions.js";
import { visiting } from "../source/visiting.js";
import { compare, DOCUMENTED, outputsOf, parametersOf } from "./metadata.js";

export const ParameterMetaMatched = defineRule({
  meta: {
    description: "`parameter_meta` has an entry for each input, in their order, and no others.",
    explanation:
      "An input without an entry is undocumented, and an entry without an input is left over from a renaming. An entry for an output is allowed, as the specification allows it.",
    examples: {
      bad: inWorkflow("1.1", 'parameter_meta { reads: "Aligned reads." }', "input { File bam }"),
      good: inWorkflow("1.1", 'parameter_meta { bam: "Aligned reads." }', "input { File bam }"),
    },
    tags: ["Completeness", "Sorting", "Documentation", "SprocketCompatibility"],
    fixable: "safe",
    yieldsTo: ["CromwellParameterMeta", "MisspelledParameterMeta"],
    aliases: {
      MissingParameterMeta: ["missing"],
      ExtraneousParameterMeta: ["extra", "misspelt"],
      ParameterMetaOrder: ["order"],
    },
    hasSuggestions: true,
    messages: {
      missing: "`{{name}}` has no entry in `parameter_meta`",
      extra: "`{{name}}` is no parameter of `{{owner}}`",
      misspelt: "`{{name}}` is no parameter of `{{owner}}`; did you mean `{{nearest}}`?",
      order: "these entries are not in the order of their declarations",
    },
  },
  create: ({ source, report }) =>
    visiting(DOCUMENTED, (definition) => {
      const section = sectionOf(definition, "ParameterMetaSection");
      if (!section) return;
      const isDraft = source.version === "draft-2";
      const { missing, extra, sorted } = compare(
        parametersOf(definition, isDraft),
        section.entries,
      );
      // In draft-2, a declaration with a value may just as well be a private one.
      const undocumented = new Map(
        missing.filter(({ value }) => !isDraft || !value).map(({ name }) => [name.name, name]),
      );
      const outputs = new Set(outputsOf(definition).map(({ name }) => name.name));
      for (const { key } of extra.filter((entry) => !outputs.has(entry.key.name))) {
        const nearest = nearestName(key.name, undocumented.keys());
        const data = { name: key.name, owner: definition.name.name, nearest: nearest ?? "" };
        report({
          at: key,
          messageId: nearest === undefined ? "extra" : "misspelt",
          data,
          suggest: suggestReplacing(key, nearest),
        });
      }
      for (const [name, at] of undocumented) report({ at, messageId: "missing", data: { name } });
      if (sorted) {
        const remedy = reorder(source, section.start, section.entries, sorted);
        report({ at: keywordOf(source.text, section), messageId: "order", ...remedy });
      }
    }),
});
