import type { Expression, Model } from "@wdl-lint/core";
import { constantText } from "../source/expressions.js";
import { spellingOf, valueOf, variableOf } from "../source/values.js";
import type { Comparison } from "./logic.js";

/** Whether an expression is a literal that `==` compares exactly. */
export function isConstant(expression: Expression): boolean {
  return (
    ["IntLiteral", "BooleanLiteral", "NoneLiteral"].includes(expression.kind) ||
    constantText(expression) !== undefined
  );
}

/** A comparison of two numbers, in a form that does not depend on the order of its sides. */
export function comparisonOf(
  model: Model,
  left: Expression,
  right: Expression,
  sign: number,
): Comparison | undefined {
  const { kind } = model.typeOf(left);
  if (kind !== "Int" && kind !== "Float") return undefined;
  const [first, second] = [spellingOf(model, left), spellingOf(model, right)];
  if (isNumber(right)) return { subject: first, bound: Number(right.value), sign };
  if (isNumber(left)) return { subject: second, bound: Number(left.value), sign: -sign };
  return first < second
    ? { subject: first, base: second, bound: 0, sign }
    : { subject: second, base: first, bound: 0, sign: -sign };
}

/** Whether an input's default equals a text. An empty default only marks the input as not set. */
export function equalsByDefault(
  model: Model,
  value: Expression,
  constant: Expression,
): boolean | undefined {
  const variable = variableOf(model, value);
  const text = variable?.role === "input" ? constantText(valueOf(variable)) : undefined;
  return text ? text === constantText(constant) : undefined;
}

function isNumber(expression: Expression) {
  return expression.kind === "IntLiteral" || expression.kind === "FloatLiteral";
}
