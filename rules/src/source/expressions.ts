import { stringValue, walk, type Expression, type NameReference, type Node } from "@wdl-lint/core";

export function withoutParentheses(expression: Expression): Expression {
  return expression.kind === "Parenthesized"
    ? withoutParentheses(expression.expression)
    : expression;
}

/** The text of a string that has no placeholder. */
export function constantText(node: Node | undefined): string | undefined {
  return node?.kind === "StringLiteral" ? stringValue(node) : undefined;
}

export function referencesIn(node: Node): NameReference[] {
  const references: NameReference[] = [];
  walk(node, (inner) => {
    if (inner.kind === "NameReference") references.push(inner);
  });
  return references;
}

/** The operands of `a + b + c`, or just the expression. */
export function operandsOfSum(expression: Expression): Expression[] {
  const operands: Expression[] = [];
  let rest = expression;
  for (; rest.kind === "BinaryOperation" && rest.operator === "+"; rest = rest.left)
    operands.push(rest.right);
  return [rest, ...operands.reverse()];
}

/** The expressions of which one becomes the value: an `if`'s branches, `select_first`'s elements. */
export function alternativesOf(expression: Expression): Expression[] {
  const value = withoutParentheses(expression);
  if (value.kind === "IfThenElse") return [value.whenTrue, value.whenFalse].flatMap(alternativesOf);
  if (value.kind !== "FunctionCall" || value.name.name !== "select_first") return [value];
  const [array, ...fallback] = value.arguments;
  return array?.kind === "ArrayLiteral"
    ? [...array.elements, ...fallback].flatMap(alternativesOf)
    : [value];
}
