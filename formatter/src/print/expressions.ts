import type {
  Expression,
  FunctionCall,
  IfThenElse,
  MapLiteral,
  Node,
  ObjectLiteral,
  Parenthesized,
  StructLiteral,
} from "@wdl-lint/core";
import type { Doc } from "prettier";
import { commentsAt } from "../comments/attached.js";
import { printAtLineEnd, printBefore, printLines } from "../comments/print.js";
import { commas, printBlock } from "./blocks.js";
import { group, hardline, indent, line, softline } from "./builders.js";
import { printEnclosedChain } from "./chains.js";
import type { Layout } from "./layout.js";

/** `if`, `then` and `else`, each of which begins a line if one does. An `else if` goes on in line. */
export function printClauses(
  layout: Layout,
  { condition, whenTrue, whenFalse }: IfThenElse,
  keyword = "if ",
): Doc {
  const { source } = layout;
  const clause = (word: string, value: Expression): Doc => [
    printBefore(source, value),
    word,
    layout.print(value),
    printAtLineEnd(source, value),
  ];
  const otherwise =
    whenFalse.kind === "IfThenElse"
      ? [printBefore(source, whenFalse), printClauses(layout, whenFalse, "else if ")]
      : clause("else ", whenFalse);
  return [clause(keyword, condition), line, clause("then ", whenTrue), line, otherwise];
}

/** Parentheses that are there already serve an `if` or a chain that breaks. */
export function printParenthesized(layout: Layout, node: Parenthesized): Doc {
  const { source } = layout;
  const { expression } = node;
  let content: Doc;
  if (expression.kind === "IfThenElse") content = printClauses(layout, expression);
  else if (expression.kind === "BinaryOperation") content = printEnclosedChain(layout, expression);
  else content = layout.print(expression);
  const closing = commentsAt(node, "close");
  return group([
    ["(", printAtLineEnd(source, node, "open")],
    indent([
      softline,
      printBefore(source, expression),
      content,
      printAtLineEnd(source, expression),
    ]),
    closing.length > 0 ? indent([hardline, printLines(source, closing, false)]) : "",
    [softline, ")"],
  ]);
}

/** A conditional's own parentheses serve a chain that breaks. */
export function printCondition(layout: Layout, condition: Expression): Doc {
  if (condition.kind !== "BinaryOperation") return ["(", layout.print(condition), ")"];
  return group(["(", indent([softline, printEnclosedChain(layout, condition)]), softline, ")"]);
}

const HUGGED = new Set(["ArrayLiteral", "MapLiteral", "ObjectLiteral", "StructLiteral"]);

/** The grammar has no comma after the last argument. */
export function printFunctionCall(layout: Layout, call: FunctionCall): Doc {
  const [first, second] = call.arguments;
  const hasInnerComments = (["open", "close"] as const).some(
    (place) => commentsAt(call, place).length > 0,
  );
  const hasOuterComments = (node: Node): boolean =>
    (["before", "behind", "below"] as const).some((place) => commentsAt(node, place).length > 0);
  if (first && !second && isHugged(first) && !hasInnerComments && !hasOuterComments(first)) {
    return [call.name.name, "(", layout.print(first), ")"];
  }
  return [call.name.name, printList(layout, call, call.arguments, "()", false)];
}

/** `flatten(select_all([ … ]))` breaks only inside its innermost brackets. */
function isHugged(argument: Expression): boolean {
  if (argument.kind !== "FunctionCall") return HUGGED.has(argument.kind);
  const [first, second] = argument.arguments;
  return first !== undefined && !second && isHugged(first);
}

export function printList(
  layout: Layout,
  node: Node,
  items: readonly Node[],
  brackets: "[]" | "()",
  mayTrail: boolean,
): Doc {
  return printBlock(layout, node, items, {
    brackets,
    spacing: () => "headed",
    ...commas(layout, mayTrail),
  });
}

/** As with Prettier's objects, one that begins with a line break stays broken. */
export function printRecord(layout: Layout, node: MapLiteral | ObjectLiteral | StructLiteral): Doc {
  const { source, style } = layout;
  const items: readonly Node[] = node.kind === "MapLiteral" ? node.entries : node.members;
  const name =
    node.kind === "MapLiteral"
      ? ""
      : node.kind === "StructLiteral"
        ? `${node.name.name} `
        : "object ";
  const block = printBlock(layout, node, items, {
    brackets: "{}",
    isPadded: style === "stjude" && layout.options.bracketSpacing !== false,
    isBroken: source.text.slice(node.start, items[0]?.start ?? node.start).includes("\n"),
    spacing: () => "kept",
    ...commas(layout, node.kind !== "ObjectLiteral" || source.version !== "draft-2"),
  });
  return [name, block];
}
