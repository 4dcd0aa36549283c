import { isDeepStrictEqual } from "node:util";
import type { Range } from "../../text/range.js";
import { excerpt } from "../../text/wording.js";
import type { Value } from "./values.js";

/** A value in JSON or YAML, before its WDL type is known. Each part has its range in the text. */
export type Datum = Scalar | Sequence | Mapping;

/** A string, number, Boolean or null. */
export interface Scalar extends Range {
  readonly kind: "scalar";
  readonly value: null | boolean | bigint | number | string;
  /** Its spelling, which is what a `String` takes of `007` or `1.10`. */
  readonly text: string;
  /** Whether it is unquoted in YAML or on the command line, where any type may be meant. */
  readonly isBare: boolean;
}

/** An array. */
export interface Sequence extends Range {
  readonly kind: "sequence";
  readonly items: readonly Datum[];
}

/** An object. Its entries are in source order, and include duplicates. */
export interface Mapping extends Range {
  readonly kind: "mapping";
  readonly entries: readonly Entry[];
}

/** A key with its value. */
export interface Entry {
  readonly key: Scalar;
  readonly value: Datum;
}

/** A syntax error in JSON or YAML, with the offset at which it starts. */
export class MalformedData extends Error {
  constructor(
    message: string,
    readonly start: number,
  ) {
    super(message);
  }
}

/** What comes with pasted text, in JSON and YAML alike. */
export const PASTED = {
  fence: "remove this Markdown fence",
  space: "replace this no-break space with a plain one",
};

/** The value that a datum is by itself. A mapping is an object. */
export function valueOfDatum(datum: Datum): Value {
  switch (datum.kind) {
    case "scalar":
      return datum.value;
    case "sequence": {
      const items = datum.items.map(valueOfDatum);
      const hasFloats = items.some((item) => typeof item === "number");
      return hasFloats
        ? items.map((item) => (typeof item === "bigint" ? Number(item) : item))
        : items;
    }
    case "mapping":
      return {
        kind: "Object",
        members: new Map(datum.entries.map(({ key, value }) => [key.text, valueOfDatum(value)])),
      };
  }
}

/** A datum as a message names it. */
export function describeDatum(datum: Datum): string {
  if (datum.kind === "mapping") return "an object";
  if (datum.kind === "sequence") return datum.items.length === 0 ? "an empty array" : "an array";
  if (datum.value === null) return "`null`";
  return typeof datum.value === "string"
    ? JSON.stringify(excerpt(datum.text))
    : `\`${datum.text}\``;
}

/** JSON has no comments, so people write keys such as `"## Reference"`, `"main.#threads"` or `"_comment"`. */
export function isComment({ key }: Entry): boolean {
  return /(?:^|\.)\s*(?:#|\/\/|_+comment)/i.test(key.text);
}

/** Whether two values are the same, however they are spelled. */
export function isSameDatum(first: Datum, second: Datum): boolean {
  return isDeepStrictEqual(valueOfDatum(first), valueOfDatum(second));
}
