import type { EnumDefinition } from "../model/model.js";

/** A WDL value. `None` is `null`, an `Int` is a `bigint` and a `Float` is a `number`. */
export type Value = null | boolean | bigint | number | string | List | Tagged;

/** An `Array`. */
export type List = readonly Value[];

type Tagged = PathValue | PairValue | MapValue | ObjectValue | Choice;

/** A path or URL. Up to WDL 1.1 it stays as it was written until something needs the file. */
export interface PathValue {
  readonly kind: "File" | "Directory";
  readonly path: string;
}

/** A `Pair`. */
export interface PairValue {
  readonly kind: "Pair";
  readonly left: Value;
  readonly right: Value;
}

/** A `Map`. Its entries are in order, under the text of their keys. */
export interface MapValue {
  readonly kind: "Map";
  readonly entries: ReadonlyMap<string, PairValue>;
}

/** An object, a struct, the outputs of a call, or the `task` variable. */
export interface ObjectValue {
  readonly kind: "Object";
  readonly members: Members;
}

/** Values by their names. */
export type Members = ReadonlyMap<string, Value>;

/** A value of an enum. */
export interface Choice {
  readonly kind: "Enum";
  readonly name: string;
  readonly definition: EnumDefinition;
}

/** An `Int` from its decimal digits, if it fits in 64 bits. */
export function parseInteger(text: string): bigint | undefined {
  const value = /^[+-]?\d+$/.test(text.trim()) ? BigInt(text) : undefined;
  return value !== undefined && BigInt.asIntN(64, value) === value ? value : undefined;
}

/** A finite `Float` from its text. */
export function parseDecimal(text: string): number | undefined {
  const isNumeral = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text.trim());
  return isNumeral && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

/** A `Boolean` from `true` or `false`, in any case. */
export function parseBoolean(text: string): boolean | undefined {
  const word = text.trim().toLowerCase();
  return word === "true" || word === "false" ? word === "true" : undefined;
}
