import { defineRule, nodesAt } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";

const STRUCT = "\nstruct Resources {\n    Int? cpu\n}\n";

export const UnknownStructMember = defineRule({
  meta: {
    description: "An object that becomes a struct has only that struct's members.",
    explanation:
      "Cromwell drops a member that the struct does not have, without a warning. If the name is a misspelling of an optional member, that member stays unset.",
    examples: {
      bad: inWorkflow("1.0", "Resources defaults = object { cpus: 4 }") + STRUCT,
      good: inWorkflow("1.0", "Resources defaults = object { cpu: 4 }") + STRUCT,
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: { dropped: "this value is dropped, because {{message}}" },
  },
  create({ source, model, report }) {
    for (const at of model.tolerances) {
      if (at.code !== "CollectionCoercion") continue;
      const isMemberName = nodesAt(source.tree, at.start).some(
        (node) =>
          (node.kind === "LiteralMember" || node.kind === "MapEntry") && node.start === at.start,
      );
      if (isMemberName)
        report({ at, messageId: "dropped", data: { message: at.message }, tolerated: true });
    }
  },
});
