import { defineRule } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";

export const ForwardReference = defineRule({
  meta: {
    description: "A declaration or call stands above its uses.",
    explanation:
      "WDL does not mind the order, but people read from the top. Inputs are exempt, and so are uses in sections such as `output`, which may stand anywhere.",
    examples: {
      bad: inWorkflow("1.1", "Int tiles = lanes * 8", "Int lanes = 4"),
      good: inWorkflow("1.1", "Int lanes = 4", "Int tiles = lanes * 8"),
    },
    tags: ["Clarity"],
    severity: "note",
    messages: { forward: "`{{name}}` is used before it is declared" },
  },
  create({ model, report }) {
    const seen = new Set<unknown>();
    return {
      NameReference(reference, ancestors) {
        const definition = model.definitionOf(reference);
        if (!definition || definition.node.start < reference.start || seen.has(definition)) return;
        const isLocal =
          definition.kind === "call" ||
          (definition.kind === "variable" && definition.role !== "input");
        const section = ancestors[2]?.kind ?? "";
        // A section is evaluated as a whole after the body, wherever it stands.
        const isInSection =
          section.endsWith("Section") && definition.node.start > (ancestors[2]?.end ?? 0);
        if (!isLocal || isInSection) return;
        seen.add(definition);
        const related = [
          {
            start: definition.nameRange.start,
            end: definition.nameRange.end,
            message: "declared here",
          },
        ];
        report({ at: reference, messageId: "forward", data: { name: reference.name }, related });
      },
    };
  },
});
