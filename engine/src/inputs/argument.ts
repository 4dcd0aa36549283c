import type { Type } from "@wdl-lint/core";
import { parseJson, parseYaml, type Datum, type Scalar } from "@wdl-lint/core/inputs";

/**
 * The value of `key=value`, whose meaning depends on the type. A primitive is the text as it
 * is, or a JSON string. Anything else is JSON or YAML, and one word will do for an array.
 */
export function datumOfArgument(text: string, type: Type): Datum {
  if (type.optional && (text === "null" || text === "None")) return { ...bare(text), value: null };
  const isCompound = ["Array", "Map", "Pair", "Object", "Struct", "Any"].includes(type.kind);
  if (isCompound && /^\s*[[{]/.test(text)) return parseYaml(text);
  if (type.kind === "Array")
    return {
      kind: "sequence",
      start: 0,
      end: text.length,
      items: [datumOfArgument(text, type.element)],
    };
  const isJson =
    /^"(?:[^"\\\n]|\\["\\/nrt])*"$/.test(text) ||
    (type.kind === "Any" && /^(?:true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?)$/.test(text));
  return isJson ? parseJson(text, "strict") : bare(text);
}

/** Unquoted text, for which any type may be meant. */
export function bare(text: string): Scalar {
  return { kind: "scalar", start: 0, end: text.length, value: text, text, isBare: true };
}
