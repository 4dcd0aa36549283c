import type { Version } from "@wdl-lint/core";
import type { Dialect } from "../config/dialect.js";
import { toJson } from "./json.js";
import { floatText, textOf } from "./text.js";
import { is, isList, type Value } from "./value.js";

/** What decides how values are printed and coerced. */
export interface Language {
  readonly version: Version;
  readonly dialect: Dialect;
}

/** A primitive value as a placeholder prints it in this version and dialect. */
export function printed(value: Value, { version, dialect }: Language): string {
  return typeof value === "number" && dialect === "cromwell"
    ? cromwellFloatText(value)
    : textOf(value, version);
}

/** A compound value in a placeholder, which is tolerated up to WDL 1.1. */
export function printedCompound(value: Value, language: Language): string {
  if (language.dialect === "wdl") return toJson(value);
  const inner = (part: Value): string => printedCompound(part, language);
  if (isList(value)) return `[${value.map(inner).join(", ")}]`;
  if (is(value, "Pair")) return `(${inner(value.left)}, ${inner(value.right)})`;
  return typeof value === "number" ? cromwellFloatText(value) : toJson(value);
}

/** Below 0.001 and from ten million on, Cromwell writes an exponent, as in `1.0E7`. */
function cromwellFloatText(value: number): string {
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-3 && size < 1e7)) return floatText(value);
  const [digits = "", exponent] = value.toExponential().split("e");
  return `${digits.includes(".") ? digits : `${digits}.0`}E${Number(exponent)}`;
}
