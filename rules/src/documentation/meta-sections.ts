import { defineRule, isAtLeast, listOf, sectionOf } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { visiting } from "../source/visiting.js";
import { DOCUMENTED } from "./metadata.js";

export const MetaSections = defineRule({
  meta: {
    description: "Tasks and workflows have `meta`, and `parameter_meta` if they have inputs.",
    explanation:
      "Documentation tools and the launch forms of platforms are made from these sections. From WDL 1.2 on, structs can have them too.",
    examples: {
      bad: inWorkflow("1.1", "input { File bam }"),
      good: inWorkflow(
        "1.1",
        'meta { description: "Checks a BAM." }',
        'parameter_meta { bam: "Aligned reads." }',
        "input { File bam }",
      ),
    },
    tags: ["Completeness", "Clarity", "Documentation"],
    severity: "note",
    messages: { missing: "`{{name}}` lacks {{sections}}" },
  },
  create: ({ source, report }) =>
    visiting(DOCUMENTED, (definition) => {
      const isStruct = definition.kind === "Struct";
      if (isStruct && !isAtLeast(source.version, "1.2")) return;
      const hasParameters = isStruct || sectionOf(definition, "InputSection") !== undefined;
      const missing = [
        ...(sectionOf(definition, "MetaSection") ? [] : ["meta"]),
        ...(hasParameters && !sectionOf(definition, "ParameterMetaSection")
          ? ["parameter_meta"]
          : []),
      ];
      const { name } = definition;
      if (missing.length > 0)
        report({
          at: name,
          messageId: "missing",
          data: { name: name.name, sections: listOf(missing) },
        });
    }),
});
