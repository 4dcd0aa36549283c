import type { BinaryOperation, Expression, Model } from "@wdl-lint/core";
import { inWorkflow } from "../../examples.js";
import { evaluate } from "../../source/evaluation.js";
import { withoutParentheses } from "../../source/expressions.js";
import { cromwellRule } from "../dialect.js";
import { LARGEST_INT } from "../grammar/numbers.js";

const INPUT = "input { Int memory_gb = 8 }";

/** What an unknown factor is taken to be, such as a number of gigabytes. */
const SMALL_FACTOR = 3;

export const CromwellInteger = cromwellRule({
  meta: {
    description: "Integers have the same value on Cromwell as on other engines.",
    explanation:
      "Cromwell's `Int` has 32 bits. Arithmetic above 2147483647 wraps around without an error, so `8 * 1024 * 1024 * 1024` is 0. Use a `Float` or a larger unit. Cromwell also reads `010` as ten, where the specification reads it as octal.",
    examples: {
      bad: inWorkflow("1.0", INPUT, "Int memory = memory_gb * 1024 * 1024 * 1024"),
      good: inWorkflow("1.0", INPUT, "Int memory_mb = memory_gb * 1024"),
    },
    messages: {
      overflow:
        "this can exceed 2147483647, and Cromwell's 32-bit `Int` then wraps around without an error; use a `Float` or a larger unit",
      octal:
        "Cromwell reads `{{raw}}` as {{decimal}}, but the specification reads it as octal, which is {{octal}}; remove the leading zero",
    },
  },
  create: ({ model, report }) => ({
    IntLiteral(at) {
      const { raw, value } = at;
      if (/^0\d+$/.test(raw) && BigInt(raw) !== value)
        report({
          at,
          messageId: "octal",
          data: { raw, decimal: Number(raw), octal: String(value) },
        });
    },
    BinaryOperation(at) {
      if ((at.operator !== "*" && at.operator !== "+") || model.typeOf(at).kind !== "Int") return;
      const [left, right] = [estimate(model, at.left), estimate(model, at.right)];
      const fits = (value: number): boolean => Math.abs(value) <= LARGEST_INT;
      if (fits(left) && fits(right) && !fits(combine(at, left, right)))
        report({ at, messageId: "overflow" });
    },
  }),
});

/** The value with the defaults of the inputs, or else with small values for what is unknown. */
function estimate(model: Model, given: Expression): number {
  const node = withoutParentheses(given);
  if (node.kind === "BinaryOperation" && (node.operator === "*" || node.operator === "+"))
    return combine(node, estimate(model, node.left), estimate(model, node.right));
  const value = evaluate(model, node);
  return typeof value === "number" ? value : SMALL_FACTOR;
}

function combine({ operator }: BinaryOperation, left: number, right: number): number {
  return operator === "*" ? left * right : left + right;
}
