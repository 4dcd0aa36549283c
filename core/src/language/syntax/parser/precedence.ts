import type { BinaryOperator, Expression } from "../tree.js";

const PRECEDENCE: Readonly<Record<BinaryOperator, number>> = {
  "||": 1,
  "&&": 2,
  "==": 3,
  "!=": 3,
  "<": 4,
  "<=": 4,
  ">": 4,
  ">=": 4,
  "+": 5,
  "-": 5,
  "*": 6,
  "/": 6,
  "%": 6,
  "**": 7,
};

export interface ChainLink {
  readonly operator: BinaryOperator;
  readonly operand: Expression;
}

/** Builds the tree of `first operator operand …`. Every operator of WDL groups to the left. */
export function groupByPrecedence(first: Expression, links: readonly ChainLink[]): Expression {
  let next = 0;
  const extend = (from: Expression, weakest: number): Expression => {
    let left = from;
    for (let link = links[next]; link; link = links[next]) {
      const { operator, operand } = link;
      if (PRECEDENCE[operator] < weakest) break;
      next++;
      const right = extend(operand, PRECEDENCE[operator] + 1);
      left = { kind: "BinaryOperation", start: left.start, end: right.end, operator, left, right };
    }
    return left;
  };
  return extend(first, 0);
}
