import { nodesAt, type Expression, type Model, type Node, type Range } from "@wdl-lint/core";
import { withoutParentheses } from "../source/expressions.js";

/** Whether the optional is used only where a `defined` of it has been found true. */
export function isGuarded(use: Range, model: Model): boolean {
  const { source } = model;
  const nodes = nodesAt(source.tree, use.start);
  const value = nodes.findLast(({ start, end }) => start === use.start && end === use.end);
  // A `defined` says nothing of the elements of an array.
  if (!value || !model.typeOf(value as Expression).optional) return false;
  const proves = (condition: Expression, outcome: boolean): boolean => {
    const test = withoutParentheses(condition);
    if (test.kind === "UnaryOperation") return proves(test.operand, !outcome);
    if (test.kind === "BinaryOperation") {
      return (
        test.operator === (outcome ? "&&" : "||") &&
        (proves(test.left, outcome) || proves(test.right, outcome))
      );
    }
    const [argument] =
      test.kind === "FunctionCall" && test.name.name === "defined" ? test.arguments : [];
    return outcome && !!argument && source.textOf(argument) === source.textOf(value);
  };
  return nodes.some((node, index) => {
    const known = knownIn(node, nodes[index + 1]);
    return known !== undefined && proves(...known);
  });
}

/** The condition, and its outcome, under which `child` is evaluated. */
function knownIn(node: Node, child: Node | undefined): [Expression, boolean] | undefined {
  if (
    node.kind === "BinaryOperation" &&
    child === node.right &&
    ["&&", "||"].includes(node.operator)
  ) {
    return [node.left, node.operator === "&&"];
  }
  if (node.kind !== "IfThenElse" && node.kind !== "ConditionalClause") return undefined;
  if (!node.condition || child === node.condition) return undefined;
  return [node.condition, node.kind === "ConditionalClause" || child === node.whenTrue];
}
