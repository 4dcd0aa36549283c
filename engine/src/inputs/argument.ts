import type { Type } from "@wdl-lint/core";
import { bare, type Datum } from "./datum.js";
import { parseJson } from "./json.js";

/**
 * The value of `key=value`, whose meaning depends on the type. A primitive is the text as it
 * stands, or a JSON string. Anything else is JSON or YAML, and one word will do for an array.
 */
export async function datumOfArgument(text: string, type: Type): Promise<Datum> {
  if (type.optional && (text === "null" || text === "None")) return { ...bare(text), value: null };
  const isCompound = ["Array", "Map", "Pair", "Object", "Struct", "Any"].includes(type.kind);
  if (isCompound && /^\s*[[{]/.test(text)) return (await import("./yaml.js")).parseYaml(text);
  if (type.kind === "Array")
    return { kind: "sequence", offset: 0, items: [await datumOfArgument(text, type.element)] };
  const isJson =
    /^"(?:[^"\\\n]|\\["\\/nrt])*"$/.test(text) ||
    (type.kind === "Any" && /^(?:true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?)$/.test(text));
  return isJson ? parseJson(text, "strict") : bare(text);
}
