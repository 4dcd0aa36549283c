import type { FunctionCall } from "@wdl-lint/core";
import { parseDecimal, parseInteger } from "@wdl-lint/core/inputs";
import type { Site } from "../evaluation/site.js";
import { entriesOf } from "../values/maps.js";
import { printed } from "../values/printing.js";
import { mismatch } from "../values/text.js";
import { is, isList, isNumber, type List, type PairValue, type Value } from "../values/value.js";

/** Where a function is called. */
export interface CallSite extends Site {
  readonly call: FunctionCall;
}

/**
 * A function of the standard library. The checker has counted its arguments and passed their types,
 * but what came from JSON or an object, or was only tolerated, is known no sooner than now.
 */
export type Builtin = (
  site: CallSite,
  first: Value,
  second: Value,
  third: Value,
  count: number,
) => Value;

export type Builtins = Readonly<Record<string, Builtin>>;

export function asInt(value: Value): bigint {
  const result = typeof value === "string" ? parseInteger(value) : value;
  if (typeof result === "bigint") return result;
  throw mismatch("`Int`", value);
}

export function asNumber(value: Value): bigint | number {
  const result = typeof value === "string" ? (parseInteger(value) ?? parseDecimal(value)) : value;
  if (result !== undefined && isNumber(result)) return result;
  throw mismatch("a number", value);
}

export function asList(value: Value): List {
  if (isList(value)) return value;
  if (is(value, "Map")) return [...value.entries.values()];
  throw mismatch("an array", value);
}

export function asTexts(site: Site, value: Value): string[] {
  return asList(value).map((item) => printed(item, site));
}

/** The entries of a map or object, or an array of pairs. */
export function asPairs(value: Value): PairValue[] {
  return (
    entriesOf(value) ??
    asList(value).map((item) => {
      if (is(item, "Pair")) return item;
      throw mismatch("a pair", item);
    })
  );
}
