import { didYouMean } from "../../../text/suggest.js";
import { listOf } from "../../../text/wording.js";
import { NODE_KINDS } from "../node-kinds.js";
import type { Selector } from "./syntax.js";

type Kinds = readonly string[];

const FIELDS: Readonly<Record<string, Readonly<Record<string, Kinds>>>> = NODE_KINDS;
const ALL = Object.keys(FIELDS);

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
      return withAttribute(among, selector.name);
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

/** The kinds that have the first field of a path such as `name.name`. The other fields must exist too. */
function withAttribute(kinds: Kinds, path: string): Kinds {
  const names = path.split(".");
  let owners = kinds;
  for (const [index, name] of names.entries()) {
    if (index > 0 && /^\d+$/.test(name)) continue;
    // The fields of data, such as the length of a list, are not checked.
    if (owners.length === 0 || (index > 0 && name === "length")) break;
    if (!owners.some((kind) => fieldOf(kind, name))) {
      const known = owners.flatMap((kind) => Object.keys(FIELDS[kind] ?? {}));
      throw new Error(
        `can never match: ${nameOf(owners)} has no field \`${name}\`${didYouMean(name, known)}`,
      );
    }
    owners = owners.flatMap((kind) => fieldOf(kind, name) ?? []);
  }
  return kinds.filter((kind) => fieldOf(kind, names[0] ?? ""));
}

function fieldOf(kind: string, name: string): Kinds | undefined {
  if (name === "kind" || name === "start" || name === "end") return [];
  const fields = FIELDS[kind] ?? {};
  return Object.hasOwn(fields, name) ? fields[name] : undefined;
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

function nameOf(kinds: Kinds): string {
  const distinct = [...new Set(kinds)];
  return distinct.length > 4 ? "such a node" : listOf(distinct, "or");
}
