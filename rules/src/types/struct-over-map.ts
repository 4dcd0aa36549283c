import { defineRule } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";

export const StructOverMap = defineRule({
  meta: {
    description: "Structs are used in the place of maps and pairs.",
    explanation:
      "A struct's members have names and types of their own, and are checked before the run. A map's keys are not, and `left` and `right` say nothing. Where the keys really are data, make an exception.",
    examples: {
      bad: inWorkflow("1.1", "input { Map[String, File] reference }"),
      good: `${inWorkflow("1.1", "input { Reference reference }")}\nstruct Reference {\n    File fasta\n    File index\n}\n`,
    },
    tags: ["Style", "Clarity"],
    severity: "note",
    messages: { loose: "a struct would name the parts of this `{{name}}`" },
  },
  create: ({ source, report }) => ({
    TypeAnnotation(type, ancestors) {
      const isLoose = (name: string): boolean => name === "Map" || name === "Pair";
      const isInner = ancestors.some(
        (outer) => outer.kind === "TypeAnnotation" && isLoose(outer.name.name),
      );
      if (!isLoose(type.name.name) || isInner || source.version === "draft-2") return;
      report({ at: type, messageId: "loose", data: { name: type.name.name } });
    },
  }),
});
