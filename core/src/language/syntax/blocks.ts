import { isLineBreak } from "../../text/lines.js";
import type { Node } from "./tree.js";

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
      return after(endOfWord(text, node.start), node.items);
    case "RuntimeSection":
    case "RequirementsSection":
    case "HintsSection":
      return after(endOfWord(text, node.start), node.attributes);
    case "MetaSection":
    case "ParameterMetaSection":
    case "MetaObject":
    case "MapLiteral":
    case "HintsLiteral":
      return after(endOfWord(text, node.start), node.entries);
    case "ObjectLiteral":
    case "StructLiteral":
      return after(endOfWord(text, node.start), node.members);
    case "ArrayLiteral":
    case "MetaArray":
      return after(node.start, node.elements);
    case "Scatter":
      return after(afterBracket(node.collection), node.body);
    case "ConditionalClause":
      return after(
        node.condition ? afterBracket(node.condition) : endOfWord(text, node.start),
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

/** Where the next token begins, past white space and comments. */
export function nextCode(text: string, offset: number): number {
  let next = offset;
  for (let character = text.charAt(next); /[\s#]/.test(character); character = text.charAt(next)) {
    if (character === "#") while (next < text.length && !isLineBreak(text[next])) next++;
    else next++;
  }
  return next;
}

function endOfWord(text: string, start: number): number {
  let end = start;
  while (/\w/.test(text.charAt(end))) end++;
  return end;
}
