import { didYouMean } from "../../text/suggest.js";
import type { Type } from "../model/model.js";
import type { Datum } from "./datum.js";
import { parseBoolean, parseDecimal, parseInteger } from "./values.js";

const PARSERS = new Map<Type["kind"], (text: string) => unknown>([
  ["Boolean", parseBoolean],
  ["Int", parseInteger],
  ["Float", parseDecimal],
]);

/** The end of a message that says that a datum is not of a type. */
export function adviceFor(datum: Datum, type: Type): string {
  if (type.kind === "Pair") return '; write `{"left": …, "right": …}`';
  if (datum.kind !== "scalar" || datum.value === null) return "";
  if (type.kind === "Array") return "; put it in `[ ]`";
  if (type.kind === "String") return "; put it in quotes";
  if (type.kind === "Int" && /^-?\d+$/.test(datum.text) && parseInteger(datum.text) === undefined)
    return ", which is beyond 64 bits";
  if (typeof datum.value === "string" && PARSERS.get(type.kind)?.(datum.text) !== undefined)
    return "; leave out the quotes";
  if (type.kind !== "Enum") return "";
  const names = [...type.definition.choices.keys()];
  return didYouMean(datum.text, names) || `; choose from ${names.join(", ")}`;
}
