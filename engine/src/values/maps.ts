import { RunError } from "../messages/errors.js";
import { describe, keyOf } from "./text.js";
import { is, pairOf, type MapValue, type Members, type PairValue, type Value } from "./value.js";

/** Of two entries with one key the later stands, unless keys have to be `unique`. */
export function mapOf(pairs: Iterable<PairValue>, unique = false): MapValue {
  const entries = new Map<string, PairValue>();
  for (const pair of pairs) {
    const key = keyOf(pair.left);
    if (unique && entries.has(key)) throw new RunError(`${describe(pair.left)} is a key twice`);
    entries.set(key, pair);
  }
  return { kind: "Map", entries };
}

/** The entries of a map, or the members of an object as such. */
export function entriesOf(value: Value): PairValue[] | undefined {
  if (is(value, "Map")) return [...value.entries.values()];
  if (!is(value, "Object")) return undefined;
  return Array.from(value.members, ([name, member]) => pairOf(name, member));
}

/** The members of an object, or the entries of a map as such. */
export function membersOf(value: Value): Members | undefined {
  if (is(value, "Object")) return value.members;
  if (!is(value, "Map")) return undefined;
  return new Map(Array.from(value.entries, ([key, { right }]) => [key, right]));
}
