import { defineRule, isAtLeast } from "@wdl-lint/core";
import { isInDevelopment } from "../cromwell/dialect.js";
import { calling } from "../examples.js";
import { remove, unlessCommented } from "../source/edits.js";

export const ConciseInput = defineRule({
  meta: {
    description: "A call's input that takes a value of its own name is written once.",
    explanation:
      "From WDL 1.1 on, `bam` means `bam = bam`. The inputs that differ then stand out. The development versions are exempt, because Cromwell rejects the short form.",
    examples: {
      bad: calling("1.1", "input { File bam }", "call align { input: bam = bam }"),
      good: calling("1.1", "input { File bam }", "call align { input: bam }"),
    },
    tags: ["Style"],
    severity: "note",
    fixable: "safe",
    messages: { repeated: "write just `{{name}}`" },
  },
  create: ({ source, report }) => ({
    CallInput(input) {
      const { name, value, shorthand } = input;
      if (shorthand || value.kind !== "NameReference" || value.name !== name.name) return;
      if (!isAtLeast(source.version, "1.1") || isInDevelopment(source)) return;
      const fix = unlessCommented(source, input, remove({ start: name.end, end: input.end }));
      report({ at: input, messageId: "repeated", data: { name: name.name }, fix });
    },
  }),
});
