import { lookUp } from "../evaluation/access.js";
import { mapOf } from "../values/maps.js";
import { keyOf } from "../values/text.js";
import { isList, pairOf, type Value } from "../values/value.js";
import { asPairs, type Builtins } from "./arguments.js";

/** The functions of maps and objects. */
export const KEYED: Builtins = {
  as_pairs: (_, map) => asPairs(map),
  as_map: (_, pairs) => mapOf(asPairs(pairs), true),
  keys: (_, map) => asPairs(map).map(({ left }) => left),
  values: (_, map) => asPairs(map).map(({ right }) => right),
  collect_by_key(_, pairs) {
    const groups = new Map<string, { key: Value; values: Value[] }>();
    for (const { left, right } of asPairs(pairs)) {
      const group = groups.get(keyOf(left)) ?? { key: left, values: [] };
      groups.set(keyOf(left), group);
      group.values.push(right);
    }
    return mapOf(Array.from(groups.values(), ({ key, values }) => pairOf(key, values)));
  },
  contains_key(site, collection, keys) {
    let found: Value | undefined = collection;
    for (const key of isList(keys) ? keys : [keys])
      found = found === undefined || key === null ? undefined : lookUp(site, found, key);
    return found !== undefined;
  },
};
