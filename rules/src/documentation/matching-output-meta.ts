import { defineRule, sectionOf } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { reorder } from "../sorting/reorder.js";
import { keywordOf } from "../source/spaces.js";
import { visiting } from "../source/visiting.js";
import { compare, entryOf, outputsOf } from "./metadata.js";

const OUTPUT = 'output { File report = "qc.html" }';

export const MatchingOutputMeta = defineRule({
  meta: {
    description: "`meta.outputs` has an entry for each output, in their order, and no others.",
    explanation:
      "That is where documentation tools look for what an output is. An output that has an entry in `parameter_meta` counts as documented too.",
    examples: {
      bad: inWorkflow("1.1", 'meta { description: "Checks a BAM." }', OUTPUT),
      good: inWorkflow("1.1", 'meta { outputs: { report: "The plots." } }', OUTPUT),
    },
    tags: ["Completeness", "Documentation", "SprocketCompatibility"],
    fixable: "safe",
    aliases: { OutputMetaOrder: ["order"] },
    messages: {
      none: "this `meta` has no `outputs` to describe the outputs",
      shape: "`outputs` must be an object, with an entry for each output",
      missing: "`{{name}}` has no entry in `meta.outputs`",
      extra: "`{{name}}` is no output of `{{owner}}`",
      order: "these entries are not in the order of the outputs",
    },
  },
  create: ({ source, report }) =>
    visiting(["Task", "Workflow"], (definition) => {
      const meta = sectionOf(definition, "MetaSection");
      if (!meta) return;
      const entry = entryOf(meta, "outputs");
      const entries = entry?.value.kind === "MetaObject" ? entry.value.entries : [];
      const { missing, extra, sorted } = compare(outputsOf(definition), entries);
      const parameters = sectionOf(definition, "ParameterMetaSection");
      const undocumented = missing.filter(({ name }) => !entryOf(parameters, name.name));
      if (!entry) {
        if (undocumented.length > 0)
          report({ at: keywordOf(source.text, meta), messageId: "none" });
        return;
      }
      if (entry.value.kind !== "MetaObject") report({ at: entry, messageId: "shape" });
      for (const { name } of undocumented)
        report({ at: name, messageId: "missing", data: { name: name.name } });
      for (const { key } of extra)
        report({
          at: key,
          messageId: "extra",
          data: { name: key.name, owner: definition.name.name },
        });
      if (!sorted) return;
      // The last entry may lack the comma that it needs anywhere else.
      const haveCommas = entries.every(({ end }) => source.text[end] === ",");
      report({
        at: entry.key,
        messageId: "order",
        ...(haveCommas ? reorder(source, entry.value.start, entries, sorted) : {}),
      });
    }),
});
