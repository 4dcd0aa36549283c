import esquery from "esquery";
import { NODE_KINDS } from "../node-kinds.js";
import type { Node } from "../tree.js";
import { childrenOf, walk } from "../walk.js";
import { possibleKinds } from "./possible-kinds.js";
import { parseSelector, rewrite, type Selector } from "./syntax.js";

/** A visitor's key that is a selector. */
export interface CompiledSelector {
  /** The kinds of node that it can match. It need not be tried on any other node. */
  readonly kinds: readonly string[];
  /** `ancestors` runs from the document to the node's parent. */
  readonly matches: (node: Node, ancestors: readonly Node[]) => boolean;
}

/** esquery's `matches`, for our nodes. Its `ancestry` runs from the parent to the document. */
const matchesNode = esquery.matches as unknown as (
  node: Node,
  selector: Selector,
  ancestry: readonly Node[],
  options: object,
) => boolean;

const compiled = new Map<string, CompiledSelector>();

/**
 * The nodes at or below `root` that a selector matches, parents first. It throws if the selector is
 * not valid, or can never match.
 */
export function nodesMatching(root: Node, selector: string): Node[] {
  const { kinds, matches } = compileSelector(selector);
  const nodes: Node[] = [];
  walk(root, (node, ancestors) => {
    if (kinds.includes(node.kind) && matches(node, ancestors)) nodes.push(node);
  });
  return nodes;
}

export function compileSelector(text: string): CompiledSelector {
  try {
    let known = compiled.get(text);
    if (!known) compiled.set(text, (known = compile(parseSelector(text))));
    return known;
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    throw new Error(`the selector \`${text}\` ${reason}`, { cause: error });
  }
}

function compile(parsed: Selector): CompiledSelector {
  // esquery's `:has` walks only trees whose nodes have a `type`, so each becomes a class of ours.
  const inside: (readonly Selector[])[] = [];
  const selector = rewrite(parsed, (part) =>
    part.type === "has" ? { type: "class", name: String(inside.push(part.selectors) - 1) } : part,
  );
  const has = (parts: readonly Selector[], ancestry: readonly [Node, ...Node[]]): boolean =>
    childrenOf(ancestry[0]).some(
      (child) =>
        parts.some((part) => matchesNode(child, part, ancestry, options)) ||
        has(parts, [child, ...ancestry]),
    );
  const options = {
    nodeTypeKey: "kind",
    visitorKeys: Object.fromEntries(
      Object.entries(NODE_KINDS).map(([kind, fields]) => [kind, Object.keys(fields)]),
    ),
    matchClass: (name: string, node: Node) => has(inside[Number(name)] ?? [], [node]),
  };
  return {
    kinds: possibleKinds(parsed),
    matches: (node, ancestors) => matchesNode(node, selector, ancestors.toReversed(), options),
  };
}
