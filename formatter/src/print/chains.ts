import type { BinaryOperation, BinaryOperator, Expression } from "@wdl-lint/core";
import type { Doc } from "prettier";
import { commentsAt } from "../comments/attached.js";
import { printAtLineEnd, printBefore } from "../comments/print.js";
import { group, ifBreak, indent, line, softline } from "./builders.js";
import type { Layout } from "./layout.js";

const LEVELS: readonly (readonly BinaryOperator[])[] = [
  ["||"],
  ["&&"],
  ["==", "!="],
  ["<", "<=", ">", ">="],
  ["+", "-"],
  ["*", "/", "%"],
  ["**"],
];

/** Whether the left operand is an operation of the same precedence, and so part of the same chain. */
export function continuesChain({ left, operator }: BinaryOperation): boolean {
  return (
    left.kind === "BinaryOperation" &&
    LEVELS.some((level) => level.includes(operator) && level.includes(left.operator))
  );
}

interface Chain {
  readonly first: Doc;
  readonly rest: Doc;
}

/** `a + b + c`, which breaks at all its operators or at none. Its later lines are not indented here. */
function printChain(layout: Layout, operation: BinaryOperation): Chain {
  const { source, style } = layout;
  const links = [operation];
  for (
    let link = operation;
    continuesChain(link) && link.left.kind === "BinaryOperation";
    link = link.left
  )
    links.push(link.left);
  links.reverse();
  const first = links[0]?.left ?? operation.left;
  if (isFactor(operation)) {
    const { left, operator, right } = operation;
    return { first: [layout.print(left), " ", operator, " ", layout.print(right)], rest: [] };
  }
  const rest = links.map(({ operator, right }, index): Doc => {
    const behind = printAtLineEnd(source, links[index - 1]?.right ?? first);
    const [before, operand] = [printBefore(source, right), printOperand(layout, right)];
    return style === "stjude"
      ? [behind, line, before, operator, " ", operand]
      : [" ", operator, behind, line, before, operand];
  });
  return { first: printOperand(layout, first), rest };
}

const BREAKS_IN_BRACKETS = new Set(["FunctionCall", "Parenthesized", "IfThenElse"]);

/** `2 * ceil(…)` breaks inside the call, and leaves no number alone on a line. */
function isFactor({ left, right }: BinaryOperation): boolean {
  return (
    (left.kind === "IntLiteral" || left.kind === "FloatLiteral") &&
    BREAKS_IN_BRACKETS.has(right.kind) &&
    commentsAt(left, "behind").length + commentsAt(right, "before").length === 0
  );
}

function printOperand(layout: Layout, operand: Expression): Doc {
  if (operand.kind !== "BinaryOperation") return layout.print(operand);
  return withRestIndented(printChain(layout, operand));
}

/** Where the first operand breaks inside its own brackets, the rest may follow the closing one. */
function withRestIndented({ first, rest }: Chain): Doc {
  return group([first, group(indent(rest))]);
}

/** St. Jude's guide indents the later lines, and wdlTools' puts the whole in parentheses. */
export function printOperation(layout: Layout, operation: BinaryOperation): Doc {
  return layout.style === "stjude"
    ? withRestIndented(printChain(layout, operation))
    : inParenthesesIfBroken(printEnclosedChain(layout, operation));
}

/** A chain between parentheses that are there anyway, which indent all its lines alike. */
export function printEnclosedChain(layout: Layout, operation: BinaryOperation): Doc {
  const { first, rest } = printChain(layout, operation);
  return [first, rest];
}

export function inParenthesesIfBroken(content: Doc): Doc {
  return group([ifBreak("("), indent([softline, content]), softline, ifBreak(")")]);
}
