import esquery from "esquery";
import { didYouMean } from "../../../text/suggest.js";
import { EXPRESSIONS, NODE_KINDS, STATEMENTS } from "../node-kinds.js";

/** A parsed selector. esquery's own types lack `exactNode`, and allow only JavaScript's classes. */
export type Selector = { readonly subject?: boolean } & (
  | { readonly type: "wildcard" }
  | { readonly type: "nth-child" | "nth-last-child"; readonly index: { readonly value: number } }
  | AttributeSelector
  /** In `:has(> x)`, the node that is tested. */
  | { readonly type: "exactNode" }
  | { readonly type: "identifier"; readonly value: string }
  | { readonly type: "field" | "class"; readonly name: string }
  | {
      readonly type: "compound" | "matches" | "not" | "has";
      readonly selectors: readonly Selector[];
    }
  | {
      readonly type: "child" | "descendant" | "sibling" | "adjacent";
      readonly left: Selector;
      readonly right: Selector;
    }
);

/** `[name]`, or a comparison such as `[name="x"]`. */
export interface AttributeSelector {
  readonly type: "attribute";
  readonly name: string;
  readonly operator?: string;
  readonly value?: { readonly type: "literal" | "regexp" | "type"; readonly value: unknown };
}

/** What to write instead of names that people try. */
const INSTEAD = new Map([
  ["Program", "; did you mean `Document`?"],
  ["Expression", "; did you mean `:expression`?"],
  ["Statement", "; did you mean `:statement`?"],
  ["Comment", "; comments are in `source.comments`"],
]);

const CLASSES = new Map<string, readonly string[]>([
  ["expression", EXPRESSIONS],
  ["statement", STATEMENTS],
]);

/** Parses a selector, checks its names, and replaces its classes with lists of kinds. */
export function parseSelector(text: string): Selector {
  let parsed: unknown;
  try {
    parsed = esquery.parse(text);
  } catch (error) {
    const { location } = error as { location?: { start: { offset: number } } };
    const rest = location && text.slice(location.start.offset);
    const reason =
      rest === undefined ? String(error) : rest ? `unexpected \`${rest}\`` : "it ends too early";
    throw new Error(`is not a valid selector: ${reason}`, { cause: error });
  }
  if (!parsed) throw new Error("is not a valid selector: it is empty");
  return rewrite(parsed as Selector, resolveNames);
}

/** Applies `change` to every part of a selector, from the inside out. */
export function rewrite(selector: Selector, change: (part: Selector) => Selector): Selector {
  const inner = (part: Selector): Selector => rewrite(part, change);
  if ("selectors" in selector)
    return change({ ...selector, selectors: selector.selectors.map(inner) });
  if ("left" in selector)
    return change({ ...selector, left: inner(selector.left), right: inner(selector.right) });
  return change(selector);
}

function resolveNames(selector: Selector): Selector {
  if (selector.subject) throw new Error("uses `!`, which is not supported; use `:has()`");
  if (selector.type === "identifier") {
    const { value } = selector;
    // A section can be named without the word, as in `Task > Runtime`.
    const kind = [value, `${value}Section`].find((name) => Object.hasOwn(NODE_KINDS, name));
    if (kind !== undefined) return { ...selector, value: kind };
    const kinds = Object.keys(NODE_KINDS);
    const advice =
      INSTEAD.get(value) || didYouMean(value, kinds) || didYouMean(`${value}Section`, kinds);
    throw new Error(`can never match: \`${value}\` is not a kind of node${advice}`);
  }
  if ("index" in selector && selector.index.value < 1)
    throw new Error("can never match: positions start at 1");
  if (selector.type !== "class") return selector;
  const kinds = CLASSES.get(selector.name);
  if (!kinds) {
    const advice =
      selector.name === "exit"
        ? "; write it only once, at the end, as in `Task, Workflow:exit`"
        : didYouMean(`:${selector.name}`, [":expression", ":statement", ":exit"]);
    throw new Error(`can never match: \`:${selector.name}\` is not a class of node${advice}`);
  }
  return { type: "matches", selectors: kinds.map((value) => ({ type: "identifier", value })) };
}
