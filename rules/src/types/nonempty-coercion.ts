import { defineRule, typeName } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { alternativesOf } from "../source/expressions.js";
import { visitingAssignments } from "./assignments.js";

export const NonemptyCoercion = defineRule({
  meta: {
    description: "An array that may be empty is not used where it must not be.",
    explanation:
      "The run then fails at that place. With `+` on the input that it comes from, it fails before it starts.",
    examples: {
      bad: inWorkflow("1.1", "input { Array[File] bams }", "Array[File]+ to_merge = bams"),
      good: inWorkflow("1.1", "input { Array[File]+ bams }", "Array[File]+ to_merge = bams"),
    },
    tags: ["Correctness"],
    severity: "note",
    messages: { coercion: "`{{name}}` must not be empty, and this `{{type}}` may be" },
  },
  create: ({ model, report }) =>
    visitingAssignments(model, ({ name, wanted, value, isTaskOutput }) => {
      // On a task's output, `+` is a deliberate check of what the command made.
      if (wanted.kind !== "Array" || !wanted.nonEmpty || isTaskOutput) return;
      for (const at of alternativesOf(value)) {
        const type = model.typeOf(at);
        if (type.kind !== "Array" || type.nonEmpty || at.kind === "ArrayLiteral") continue;
        return report({ at, messageId: "coercion", data: { name, type: typeName(type) } });
      }
    }),
});
