import { countOf, didYouMean } from "@wdl-lint/core";
import { parseInteger } from "@wdl-lint/core/inputs";
import { RunError } from "../messages/errors.js";
import { equals } from "../values/equality.js";
import { entriesOf, membersOf } from "../values/maps.js";
import { missingColumnError } from "../values/table-rows.js";
import { describe, keyOf, mismatch } from "../values/text.js";
import { is, isList, isPath, objectOf, type Value } from "../values/value.js";
import { pathTestAt } from "./paths.js";
import type { Site } from "./site.js";

export function memberOf(target: Value, name: string): Value {
  if (is(target, "Pair") && (name === "left" || name === "right")) return target[name];
  const members = membersOf(target);
  if (!members) throw mismatch(`something with a member \`${name}\``, target);
  const member = members.get(name);
  if (member !== undefined) return member;
  // A workflow of draft-2 may give out `call.output` under that name.
  const passedOn = [...members].filter(([key]) => key.startsWith(`${name}.`));
  if (passedOn.length > 0)
    return objectOf(passedOn.map(([key, value]) => [key.slice(name.length + 1), value]));
  throw (
    missingColumnError(members, name) ??
    new RunError(`there is no member \`${name}\`${didYouMean(name, members.keys())}`)
  );
}

export function elementOf(site: Site, target: Value, index: Value): Value {
  if (isList(target)) {
    const place = typeof index === "string" ? parseInteger(index) : index;
    if (typeof place !== "bigint") throw mismatch("an `Int` as its index", index);
    const element = target[Number(place)];
    if (element !== undefined) return element;
    throw new RunError(
      `there is no index ${place} in an array of ${countOf(target.length, "element")}`,
    );
  }
  if (!is(target, "Map") && !is(target, "Object")) throw mismatch("an array or a map", target);
  const value = lookUp(site, target, index);
  if (value !== undefined) return value;
  const advice = didYouMean(keyOf(index), membersOf(target)?.keys() ?? []);
  throw new RunError(`${describe(index)} is no key of this map${advice}`);
}

/** What a map or object has under a key. A path may be spelt in another way there. */
export function lookUp(site: Site, collection: Value, key: Value): Value | undefined {
  if (is(collection, "Object")) return collection.members.get(keyOf(key));
  if (!is(collection, "Map")) return undefined;
  const entry = collection.entries.get(keyOf(key));
  if (entry) return entry.right;
  const [first] = collection.entries.values();
  if (!first || !(isPath(first.left) || isPath(key))) return undefined;
  const isSamePath = pathTestAt(site);
  return entriesOf(collection)?.find(({ left }) => equals(left, key, isSamePath))?.right;
}
