import type { EnumDefinition } from "@wdl-lint/core";
import { RunError } from "../messages/errors.js";

/** A WDL value. `None` is `null`, an `Int` is a `bigint` and a `Float` is a `number`. */
export type Value = null | boolean | bigint | number | string | List | Tagged;

export type List = readonly Value[];

type Tagged = PathValue | PairValue | MapValue | ObjectValue | Choice;

/** A path or URL. Up to WDL 1.1 it stays as it was written until something needs the file. */
export interface PathValue {
  readonly kind: "File" | "Directory";
  readonly path: string;
}

export interface PairValue {
  readonly kind: "Pair";
  readonly left: Value;
  readonly right: Value;
}

/** Its entries are in order, under the text of their keys. */
export interface MapValue {
  readonly kind: "Map";
  readonly entries: ReadonlyMap<string, PairValue>;
}

/** An object, a struct, the outputs of a call, or the `task` variable. */
export interface ObjectValue {
  readonly kind: "Object";
  readonly members: Members;
}

export type Members = ReadonlyMap<string, Value>;

export interface Choice {
  readonly kind: "Enum";
  readonly name: string;
  readonly definition: EnumDefinition;
}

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
