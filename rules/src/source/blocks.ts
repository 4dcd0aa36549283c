import type { Node } from "@wdl-lint/core";
import { keywordOf, nextCode } from "./spaces.js";

/** A pair of braces or brackets, by their offsets, and what stands between them. */
export interface Block {
  readonly open: number;
  readonly close: number;
  readonly items: readonly Node[];
}

/** The block that ends a node, if one does. A command's braces hold text, and are none. */
export function blockOf(text: string, node: Node): Block | undefined {
  const after = (offset: number, items: readonly Node[]): Block | undefined => {
    const open = nextCode(text, offset);
    return open < node.end ? { open, close: node.end - 1, items } : undefined;
  };
  const afterBracket = (inner: Node): number => nextCode(text, inner.end) + 1;
  switch (node.kind) {
    case "Task":
    case "Workflow":
    case "Struct":
      return after(node.name.end, node.items);
    case "Enum":
      return after(node.valueType ? afterBracket(node.valueType) : node.name.end, node.choices);
    case "InputSection":
    case "OutputSection":
      return after(keywordOf(text, node).end, node.items);
    case "RuntimeSection":
    case "RequirementsSection":
    case "HintsSection":
      return after(keywordOf(text, node).end, node.attributes);
    case "MetaSection":
    case "ParameterMetaSection":
    case "MetaObject":
    case "MapLiteral":
    case "HintsLiteral":
      return after(keywordOf(text, node).end, node.entries);
    case "ObjectLiteral":
    case "StructLiteral":
      return after(keywordOf(text, node).end, node.members);
    case "ArrayLiteral":
    case "MetaArray":
      return after(node.start, node.elements);
    case "Scatter":
      return after(afterBracket(node.collection), node.body);
    case "ConditionalClause":
      return after(
        node.condition ? afterBracket(node.condition) : keywordOf(text, node).end,
        node.body,
      );
    case "Call":
      return after(
        (node.after.at(-1) ?? node.alias ?? node.target.at(-1) ?? node).end,
        node.inputs,
      );
    default:
      return undefined;
  }
}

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
