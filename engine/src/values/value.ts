import type {
  Choice,
  List,
  MapValue,
  Members,
  ObjectValue,
  PairValue,
  PathValue,
  Value,
} from "@wdl-lint/core/inputs";
import { RunError } from "../messages/errors.js";

export type { Choice, List, MapValue, Members, ObjectValue, PairValue, PathValue, Value };

type Tagged = Extract<Value, { kind: string }>;

export function isList(value: Value): value is List {
  return Array.isArray(value);
}

export function is<Kind extends Tagged["kind"]>(
  value: Value,
  kind: Kind,
): value is Tagged & { kind: Kind } {
  return typeof value === "object" && value !== null && !isList(value) && value.kind === kind;
}

export function isPath(value: Value): value is PathValue {
  return is(value, "File") || is(value, "Directory");
}

export function isNumber(value: Value): value is bigint | number {
  return typeof value === "bigint" || typeof value === "number";
}

export function fileOf(path: string): PathValue {
  return { kind: "File", path };
}

export function pairOf(left: Value, right: Value): PairValue {
  return { kind: "Pair", left, right };
}

export function objectOf(members: Iterable<readonly [string, Value]>): ObjectValue {
  return { kind: "Object", members: new Map(members) };
}

/** The values directly inside a compound one. */
export function partsOf(value: Value): List {
  if (isList(value)) return value;
  if (is(value, "Pair")) return [value.left, value.right];
  if (is(value, "Map")) return [...value.entries.values()];
  return is(value, "Object") ? [...value.members.values()] : [];
}

/** The paths in a value, at any depth. */
export function pathsIn(value: Value): PathValue[] {
  return isPath(value) ? [value] : partsOf(value).flatMap(pathsIn);
}

export function checkedInt(value: bigint): bigint {
  if (BigInt.asIntN(64, value) === value) return value;
  throw new RunError("the result is beyond the 64 bits of an `Int`");
}

export function checkedFloat(value: number): number {
  if (Number.isFinite(value)) return value;
  throw new RunError("the result is not a finite number");
}
