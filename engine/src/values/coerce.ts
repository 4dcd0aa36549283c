import {
  didYouMean,
  isAtLeast,
  typeName,
  type ArrayType,
  type StructType,
  type Type,
  type Version,
} from "@wdl-lint/core";
import { parseBoolean, parseDecimal, parseInteger } from "@wdl-lint/core/inputs";
import { RunError } from "../messages/errors.js";
import { entriesOf, mapOf, membersOf } from "./maps.js";
import { printed, type Language } from "./printing.js";
import { extraColumnError, missingColumnError } from "./table-rows.js";
import { mismatch } from "./text.js";
import { is, isList, isNumber, isPath, objectOf, pairOf, type Value } from "./value.js";

/** `value` as one of `type`. Up to WDL 1.1, that includes what the checker tolerates. */
export function coerce(value: Value, type: Type, language: Language): Value {
  if (type.kind === "Any" || (value === null && type.optional)) return value;
  const result = value === null ? undefined : convert(value, type, language);
  if (result !== undefined) return result;
  const choices = type.kind === "Enum" ? type.definition.choices.keys() : [];
  const advice = typeof value === "string" ? didYouMean(value, choices) : "";
  throw mismatch(`\`${typeName(type)}\``, value, advice);
}

function convert(value: Value, type: Type, language: Language): Value | undefined {
  const isText = typeof value === "string";
  switch (type.kind) {
    // Text from a file becomes a number or a Boolean in every version.
    case "Boolean":
      return isText ? parseBoolean(value) : typeof value === "boolean" ? value : undefined;
    case "Int":
      if (typeof value === "number")
        return isLenient(language.version) ? parseInteger(`${value}`) : undefined;
      return isText ? parseInteger(value) : typeof value === "bigint" ? value : undefined;
    case "Float":
      return isText ? parseDecimal(value) : isNumber(value) ? Number(value) : undefined;
    case "String": {
      const isScalar = typeof value !== "object" && (isText || isLenient(language.version));
      return isScalar || isPath(value) || is(value, "Enum") ? printed(value, language) : undefined;
    }
    case "File":
    case "Directory":
      return isText ? { kind: type.kind, path: value } : is(value, type.kind) ? value : undefined;
    case "Enum": {
      const name = is(value, "Enum") ? value.name : value;
      const { definition } = type;
      return typeof name === "string" && definition.choices.has(name)
        ? { kind: "Enum", name, definition }
        : undefined;
    }
    case "Array":
      return toArray(value, type, language);
    case "Pair": {
      // JSON has a pair as an object.
      const members = membersOf(value);
      const [left, right] = is(value, "Pair")
        ? [value.left, value.right]
        : [members?.get("left"), members?.get("right")];
      if (left === undefined || right === undefined) return undefined;
      return pairOf(coerce(left, type.left, language), coerce(right, type.right, language));
    }
    case "Map": {
      const pairs =
        isList(value) && value.every((item) => is(item, "Pair")) ? value : entriesOf(value);
      const coerced = pairs?.map(({ left, right }) =>
        pairOf(coerce(left, type.key, language), coerce(right, type.value, language)),
      );
      return coerced && mapOf(coerced);
    }
    case "Object": {
      const members = membersOf(value);
      return members && { kind: "Object", members };
    }
    case "Struct":
      return toStruct(value, type, language);
    case "Scoped":
    case "None":
    case "Any":
      return value;
  }
}

export function isLenient(version: Version): boolean {
  return !isAtLeast(version, "1.2");
}

function toArray(value: Value, type: ArrayType, language: Language): Value | undefined {
  const items = isList(value) ? value : is(value, "Map") ? entriesOf(value) : undefined;
  if (type.nonEmpty && items?.length === 0) return undefined;
  return items?.map((item) => coerce(item, type.element, language));
}

function toStruct(
  value: Value,
  { name, definition }: StructType,
  language: Language,
): Value | undefined {
  const given = membersOf(value);
  if (!given) return undefined;
  const extra = [...given.keys()].find((key) => !definition.members.has(key));
  if (extra !== undefined && !isLenient(language.version)) {
    const members = [...definition.members.keys()];
    throw (
      extraColumnError(given, extra, name, members) ??
      new RunError(`\`${name}\` has no member \`${extra}\`${didYouMean(extra, members)}`)
    );
  }
  return objectOf(
    Array.from(definition.members, ([key, { type }]) => {
      if (!given.has(key) && !type.optional)
        throw (
          missingColumnError(given, key) ??
          new RunError(`this \`${name}\` lacks the member \`${key}\``)
        );
      return [key, coerce(given.get(key) ?? null, type, language)];
    }),
  );
}
