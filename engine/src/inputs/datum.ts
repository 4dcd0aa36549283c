import { quoted } from "../messages/quoted.js";
import { objectOf, type Value } from "../values/value.js";

/** What JSON or YAML holds, before its WDL type is known. Each part has its offset in the text. */
export type Datum = Scalar | Sequence | Mapping;

export interface Scalar {
  readonly kind: "scalar";
  readonly offset: number;
  readonly value: null | boolean | bigint | number | string;
  /** Its spelling, which is what a `String` takes of `007` or `1.10`. */
  readonly text: string;
  /** Whether it stands unquoted in YAML or on the command line, where any type may be meant. */
  readonly isBare: boolean;
}

export interface Sequence {
  readonly kind: "sequence";
  readonly offset: number;
  readonly items: readonly Datum[];
}

export interface Mapping {
  readonly kind: "mapping";
  readonly offset: number;
  readonly entries: readonly Entry[];
}

export interface Entry {
  readonly key: Scalar;
  readonly value: Datum;
}

export class MalformedData extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

/** What comes with pasted text, in JSON and YAML alike. */
export const PASTED = {
  fence: "this fence of Markdown has to go",
  space: "this no-break space has to be a plain one",
};

export function bare(text: string, offset = 0): Scalar {
  return { kind: "scalar", offset, value: text, text, isBare: true };
}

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
      return objectOf(datum.entries.map(({ key, value }) => [key.text, valueOfDatum(value)]));
  }
}

export function describeDatum(datum: Datum): string {
  if (datum.kind === "mapping") return "an object";
  if (datum.kind === "sequence") return datum.items.length === 0 ? "an empty array" : "an array";
  if (datum.value === null) return "`null`";
  return typeof datum.value === "string" ? quoted(datum.text) : `\`${datum.text}\``;
}
