import type { Expression } from "@wdl-lint/core";
import { inWorkflow } from "../../examples.js";
import { excerptOf } from "../../source/values.js";
import { cromwellRule } from "../dialect.js";
import { canBeMissing } from "./missing-values.js";

const INPUT = "input { String? mode }";

export const CromwellOptionalComparison = cromwellRule({
  meta: {
    description: "An optional that can be missing is not compared with `==` or `!=`.",
    explanation:
      "By the specification, a missing value is simply unequal to any other. Cromwell instead fails when it evaluates the comparison. Give the optional a fallback with `select_first`, or test it with `defined` first. The members of structs are not reported.",
    examples: {
      bad: inWorkflow("1.0", INPUT, 'Boolean is_fast = mode == "fast"'),
      good: inWorkflow("1.0", INPUT, 'Boolean is_fast = select_first([mode, ""]) == "fast"'),
    },
    yieldsTo: ["CromwellType"],
    messages: {
      compared:
        "Cromwell fails on this `{{operator}}` when `{{code}}` has no value; give it a fallback with `select_first`",
    },
  },
  create: ({ model, report }) => ({
    BinaryOperation(operation, ancestors) {
      const { operator, left, right } = operation;
      // A placeholder that holds only the comparison becomes empty.
      if ((operator !== "==" && operator !== "!=") || ancestors.at(-1)?.kind === "Placeholder")
        return;
      // A struct often declares a member as optional although this use always sets it.
      const isOfStruct = (operand: Expression): boolean =>
        operand.kind === "MemberAccess" && model.typeOf(operand.target).kind === "Struct";
      const at = [left, right].find(
        (operand) =>
          !isOfStruct(operand) && canBeMissing(model, operand, [...ancestors, operation]),
      );
      if (at) report({ at, messageId: "compared", data: { operator, code: excerptOf(model, at) } });
    },
  }),
});
