import { nextCode, type Node } from "@wdl-lint/core";

const LITERALS = new Set([
  "ArrayLiteral",
  "MapLiteral",
  "ObjectLiteral",
  "StructLiteral",
  "HintsLiteral",
]);

/** Whether the node's block is part of an expression. */
export function isLiteral({ kind }: Node): boolean {
  return LITERALS.has(kind);
}

export function isSection({ kind }: Node): boolean {
  return kind.endsWith("Section");
}

/** Where an item ends, its comma included. */
export function endWithComma(text: string, item: Node): number {
  const next = nextCode(text, item.end);
  return text[next] === "," ? next + 1 : item.end;
}
