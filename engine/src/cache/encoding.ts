import type { EnumDefinition } from "@wdl-lint/core";
import { mapOf } from "../values/maps.js";
import { is, isList, objectOf, pairOf, type Value } from "../values/value.js";

/** A value as JSON that keeps its kinds apart, which that of `outputs.json` does not. */
export type Encoded =
  | null
  | boolean
  | number
  | string
  | readonly ["Int" | "File" | "Directory", string]
  | readonly ["Enum", string, string]
  | readonly ["Array" | "Map", readonly Encoded[]]
  | readonly ["Pair", Encoded, Encoded]
  | readonly ["Object", readonly (readonly [string, Encoded])[]];

export function encode(value: Value, stored: (path: string) => string): Encoded {
  const inner = (part: Value): Encoded => encode(part, stored);
  if (typeof value === "bigint") return ["Int", String(value)];
  if (typeof value !== "object" || value === null) return value;
  if (isList(value)) return ["Array", value.map(inner)];
  switch (value.kind) {
    case "File":
    case "Directory":
      return [value.kind, stored(value.path)];
    case "Enum":
      return ["Enum", value.definition.name, value.name];
    case "Pair":
      return ["Pair", inner(value.left), inner(value.right)];
    case "Map":
      return ["Map", Array.from(value.entries.values(), inner)];
    case "Object":
      return ["Object", Array.from(value.members, ([name, part]) => [name, inner(part)])];
  }
}

export interface Surroundings {
  readonly absolute: (path: string) => string;
  readonly enums: readonly EnumDefinition[];
}

/** It throws on what `encode` has not made. */
export function decode(encoded: Encoded, surroundings: Surroundings): Value {
  const inner = (part: Encoded): Value => decode(part, surroundings);
  if (typeof encoded !== "object" || encoded === null) return encoded;
  switch (encoded[0]) {
    case "Int":
      return BigInt(encoded[1]);
    case "File":
    case "Directory":
      return { kind: encoded[0], path: surroundings.absolute(encoded[1]) };
    case "Array":
      return encoded[1].map(inner);
    case "Pair":
      return pairOf(inner(encoded[1]), inner(encoded[2]));
    case "Map":
      return mapOf(encoded[1].map(inner).filter((entry) => is(entry, "Pair")));
    case "Object":
      return objectOf(encoded[1].map(([name, part]) => [name, inner(part)]));
    case "Enum": {
      const [, type, name] = encoded;
      const definition = surroundings.enums.find(
        (other) => other.name === type && other.choices.has(name),
      );
      if (definition) return { kind: "Enum", name, definition };
    }
  }
  throw new TypeError("this is no value");
}
