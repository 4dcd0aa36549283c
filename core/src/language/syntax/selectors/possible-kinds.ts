import { withAttribute } from "./attributes.js";
import { ALL, fieldOf, FIELDS, nameOf, type Kinds } from "./grammar.js";
import type { Selector } from "./syntax.js";

/**
 * The kinds of node, out of `among`, that a selector can match according to the grammar. It throws
 * if the selector or a part of it can match none. `tested` are the subjects of an enclosing `:has`.
 */
export function possibleKinds(selector: Selector, among: Kinds = ALL, tested: Kinds = ALL): Kinds {
  switch (selector.type) {
    case "wildcard":
    case "nth-child":
    case "nth-last-child":
      return among;
    case "exactNode":
      return tested;
    case "identifier":
      return narrow(
        among,
        [selector.value],
        `a node cannot be both ${nameOf(among)} and \`${selector.value}\``,
      );
    case "attribute":
      return withAttribute(among, selector);
    case "field": {
      const name = selector.name.split(".").at(-1) ?? "";
      const held = ALL.flatMap((kind) => fieldOf(kind, name) ?? []);
      return narrow(among, held, `${nameOf(among)} is never in a field named \`${name}\``);
    }
    case "class":
      return among;
    case "compound":
      return selector.selectors.reduce((kinds, part) => possibleKinds(part, kinds, tested), among);
    case "matches": {
      const kinds = selector.selectors.flatMap((part) => possibleKinds(part, ALL, tested));
      return narrow(among, kinds, `a node cannot be both ${nameOf(among)} and ${nameOf(kinds)}`);
    }
    case "not": {
      const excluded = selector.selectors.flatMap((part) => {
        const kinds = possibleKinds(part, part.type === "attribute" ? among : ALL, tested);
        return part.type === "identifier" || part.type === "wildcard" ? kinds : [];
      });
      const rest = ALL.filter((kind) => !excluded.includes(kind));
      return narrow(among, rest, "`:not` excludes every node");
    }
    case "has": {
      const inner = selector.selectors.flatMap((part) => possibleKinds(part, ALL, among));
      const owners = ALL.filter((kind) =>
        descendantsOf([kind]).some((each) => inner.includes(each)),
      );
      return narrow(among, owners, `${nameOf(inner)} is never inside ${nameOf(among)}`);
    }
    case "child":
    case "descendant":
    case "sibling":
    case "adjacent": {
      const left = possibleKinds(selector.left, ALL, tested);
      const right = possibleKinds(selector.right, among, tested);
      const [related, words] = RELATIONS[selector.type];
      return narrow(right, related(left), `${nameOf(right)} is never ${words} ${nameOf(left)}`);
    }
  }
}

const RELATIONS = {
  child: [childrenOf, "directly inside"],
  descendant: [descendantsOf, "inside"],
  sibling: [siblingsOf, "next to"],
  adjacent: [siblingsOf, "next to"],
} as const;

function narrow(kinds: Kinds, allowed: Kinds, reason: string): Kinds {
  const rest = kinds.filter((kind) => allowed.includes(kind));
  if (rest.length === 0) throw new Error(`can never match: ${reason}`);
  return rest;
}

function childrenOf(kinds: Kinds): Kinds {
  return kinds.flatMap((kind) => Object.values(FIELDS[kind] ?? {}).flat());
}

function descendantsOf(kinds: Kinds): Kinds {
  const found = new Set(childrenOf(kinds));
  for (const kind of found) for (const child of childrenOf([kind])) found.add(child);
  return [...found];
}

function siblingsOf(kinds: Kinds): Kinds {
  const fields = ALL.flatMap((kind) => Object.values(FIELDS[kind] ?? {}));
  return fields.filter((held) => held.some((kind) => kinds.includes(kind))).flat();
}
