import type { Type } from "@wdl-lint/core";
import { parseJson, parseYaml, type Datum, type Scalar } from "@wdl-lint/core/inputs";

/** Whether `type` is an array, and the text is one element of it rather than the whole value. */
export function isOneElement(text: string, type: Type): boolean {
  if (type.kind !== "Array" || isNone(text, type) || /^\s*\[/.test(text)) return false;
  return !/^\s*\{/.test(text) || isCompound(type.element);
}

/** An array from the texts of its elements. */
export function datumOfElements(texts: readonly string[], element: Type): Datum {
  const items = texts.map((text) => datumOfArgument(text, element));
  return { kind: "sequence", start: 0, end: 0, items };
}

/**
 * The value of `key=value`, whose meaning depends on the type. A primitive is the text as it
 * is, or a JSON string. Anything else is JSON or YAML, and one word will do for an array.
 */
export function datumOfArgument(text: string, type: Type): Datum {
  if (isNone(text, type)) return { ...bare(text), value: null };
  if (type.kind === "Array" && isOneElement(text, type))
    return datumOfElements([text], type.element);
  if (isCompound(type) && /^\s*[[{]/.test(text)) return parseYaml(text);
  const isJson =
    /^"(?:[^"\\\n]|\\["\\/nrt])*"$/.test(text) ||
    (type.kind === "Any" && /^(?:true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?)$/.test(text));
  return isJson ? parseJson(text, "strict") : bare(text);
}

function isNone(text: string, type: Type): boolean {
  return type.optional && (text === "null" || text === "None");
}

function isCompound({ kind }: Type): boolean {
  return ["Array", "Map", "Pair", "Object", "Struct", "Any"].includes(kind);
}

/** Unquoted text, for which any type may be meant. */
export function bare(text: string): Scalar {
  return { kind: "scalar", start: 0, end: text.length, value: text, text, isBare: true };
}
