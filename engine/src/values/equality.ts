import { membersOf } from "./maps.js";
import { keyOf } from "./text.js";
import { is, isList, isNumber, isPath, partsOf, type Value } from "./value.js";

/** Whether two spellings of a path lead to one file. */
export type PathTest = (first: string, second: string) => boolean;

/** Arrays and maps are equal in order, and objects in any. Primitives of two types meet as text. */
export function equals(first: Value, second: Value, isSamePath: PathTest): boolean {
  if (first === null || second === null) return first === second;
  if (isNumber(first) && isNumber(second)) return !(first < second || first > second);
  if (is(first, "Object") || is(second, "Object")) {
    const [ours, theirs] = [membersOf(first), membersOf(second)];
    if (!ours || !theirs) return false;
    // A struct has each of its optional members, which the literal beside it may leave out.
    return [...ours.keys(), ...theirs.keys()].every((name) =>
      equals(ours.get(name) ?? null, theirs.get(name) ?? null, isSamePath),
    );
  }
  const shape = shapeOf(first);
  if (shape !== shapeOf(second)) return false;
  if (shape === "primitive") {
    const [one, other] = [keyOf(first), keyOf(second)];
    return one === other || ((isPath(first) || isPath(second)) && isSamePath(one, other));
  }
  const [ours, theirs] = [partsOf(first), partsOf(second)];
  return (
    ours.length === theirs.length &&
    ours.every((part, index) => equals(part, theirs[index] ?? null, isSamePath))
  );
}

function shapeOf(value: Value): "Array" | "Map" | "Pair" | "primitive" {
  if (isList(value)) return "Array";
  return is(value, "Map") || is(value, "Pair") ? value.kind : "primitive";
}
