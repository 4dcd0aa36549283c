import { parser } from "@lezer/python";

/** A node of a Python program. Keywords and punctuation are nodes too, named by their text. */
export interface PythonNode {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly children: readonly PythonNode[];
}

const strictParser = parser.configure({ strict: true });

/** Parses a program. There is no tree for the few valid constructs that the parser does not know. */
export function parsePython(text: string): PythonNode | undefined {
  let cursor: ReturnType<ReturnType<typeof parser.parse>["cursor"]>;
  try {
    cursor = strictParser.parse(text).cursor();
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
  const read = (): PythonNode => {
    const { name, from: start, to: end } = cursor;
    const children: PythonNode[] = [];
    if (cursor.firstChild()) {
      do {
        if (cursor.name !== "Comment") children.push(read());
      } while (cursor.nextSibling());
      cursor.parent();
    }
    return { name, start, end, text: text.slice(start, end), children };
  };
  return read();
}

/** Splits a list of nodes at each node with the given name. Empty groups are left out. */
export function splitAt(nodes: readonly PythonNode[], separator: string): PythonNode[][] {
  const groups: PythonNode[][] = [[]];
  for (const node of nodes) {
    if (node.name === separator) groups.push([]);
    else groups.at(-1)?.push(node);
  }
  return groups.filter((group) => group.length > 0);
}

/** The items between a node's brackets. An item such as `*rest` or `key=value` has several nodes. */
export function itemsOf(node: PythonNode): PythonNode[][] {
  return splitAt(node.children.slice(1, -1), ",");
}

/** Calls `visit` for a node and for everything inside it. */
export function forEachNode(node: PythonNode, visit: (node: PythonNode) => void): void {
  visit(node);
  for (const child of node.children) forEachNode(child, visit);
}
