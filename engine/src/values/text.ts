import { isAtLeast, type Version } from "@wdl-lint/core";
import { NoneError, RunError } from "../messages/errors.js";
import { quoted } from "../messages/quoted.js";
import { is, isList, isPath, type Value } from "./value.js";

/** A primitive value as a placeholder prints it. */
export function textOf(value: Value, version: Version): string {
  if (typeof value !== "number") return keyOf(value);
  // Before 1.1, the specification prints `1.3`, and Cromwell does not round 1e-8 away.
  if (!isAtLeast(version, "1.1")) return floatText(value);
  return Math.abs(value) < 1e21 ? value.toFixed(6) : `${BigInt(value)}.000000`;
}

/** The text that tells one primitive value from the others of its type. */
export function keyOf(value: Value): string {
  if (typeof value !== "object") return String(value);
  if (isPath(value)) return value.path;
  if (is(value, "Enum")) return value.name;
  throw mismatch("a primitive value", value);
}

/** The shortest text that reads as the same `Float`, and not as an `Int`. */
export function floatText(value: number): string {
  return /^-?\d+$/.test(String(value)) ? `${value}.0` : String(value);
}

/** A value as a message names it. */
export function describe(value: Value): string {
  if (value === null) return "`None`";
  if (typeof value === "string") return `the string ${quoted(value)}`;
  if (typeof value !== "object")
    return `\`${typeof value === "number" ? floatText(value) : value}\``;
  if (isList(value)) return value.length === 0 ? "an empty array" : "an array";
  switch (value.kind) {
    case "File":
    case "Directory":
      return `the path ${quoted(value.path)}`;
    case "Enum":
      return `\`${value.definition.name}.${value.name}\``;
    case "Pair":
      return "a pair";
    case "Map":
      return "a map";
    case "Object":
      return "an object";
  }
}

export function mismatch(wanted: string, value: Value, advice = ""): RunError {
  const message = `this needs ${wanted}, but has ${describe(value)}${advice}`;
  return value === null ? new NoneError(message) : new RunError(message);
}
