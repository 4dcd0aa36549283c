import type { BinaryOperator } from "@wdl-lint/core";
import { RunError } from "../messages/errors.js";
import { equals } from "../values/equality.js";
import { printed } from "../values/printing.js";
import { mismatch } from "../values/text.js";
import { checkedFloat, checkedInt, fileOf, is, isNumber, type Value } from "../values/value.js";
import { pathTestAt } from "./paths.js";
import type { Site } from "./site.js";

type Arithmetic = "+" | "-" | "*" | "/" | "%" | "**";

export function unary(operator: "+" | "-", operand: Value): Value {
  if (!isNumber(operand)) throw mismatch("a number", operand);
  if (operator === "+") return operand;
  return typeof operand === "bigint" ? checkedInt(-operand) : -operand;
}

/** The operators that need both their operands. */
export function binary(
  site: Site,
  operator: Exclude<BinaryOperator, "&&" | "||">,
  left: Value,
  right: Value,
): Value {
  switch (operator) {
    case "==":
      return equals(left, right, pathTestAt(site));
    case "!=":
      return !equals(left, right, pathTestAt(site));
    case "<":
      return compare(left, right) < 0;
    case "<=":
      return compare(left, right) <= 0;
    case ">":
      return compare(left, right) > 0;
    case ">=":
      return compare(left, right) >= 0;
    default:
      if (operator === "+" && !(isNumber(left) && isNumber(right)))
        return concatenate(site, left, right);
      return calculate(operator, left, right);
  }
}

/** Strings are ordered by code points, which is the order of their UTF-8. */
function compare(left: Value, right: Value): number {
  if (typeof left === "string" && typeof right === "string")
    return Buffer.compare(Buffer.from(left), Buffer.from(right));
  if (typeof left === "boolean" && typeof right === "boolean") return Number(left) - Number(right);
  if (isNumber(left) && isNumber(right)) return Number(left > right) - Number(left < right);
  throw mismatch("two values that have an order", right === null || isNumber(left) ? right : left);
}

function concatenate(site: Site, left: Value, right: Value): Value {
  if (left === null || right === null) return null;
  const text = printed(left, site) + printed(right, site);
  return is(left, "File") ? fileOf(text) : text;
}

function calculate(operator: Arithmetic, left: Value, right: Value): Value {
  if (!isNumber(left)) throw mismatch("a number", left);
  if (!isNumber(right)) throw mismatch("a number", right);
  if ((operator === "/" || operator === "%") && Number(right) === 0)
    throw new RunError("this divides by zero");
  return typeof left === "bigint" && typeof right === "bigint"
    ? checkedInt(INTEGER[operator](left, right))
    : checkedFloat(FLOAT[operator](Number(left), Number(right)));
}

const INTEGER: Readonly<Record<Arithmetic, (left: bigint, right: bigint) => bigint>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "%": (left, right) => left % right,
  "**": (base, exponent) => {
    if (exponent < 0n)
      throw new RunError("an `Int` has no negative powers; make the base a `Float`");
    // From the 64th on, each power of 0, 1 and -1 is like one of the next two, and all others overflow.
    return base ** (exponent > 65n ? 64n + (exponent % 2n) : exponent);
  },
};

const FLOAT: Readonly<Record<Arithmetic, (left: number, right: number) => number>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "%": (left, right) => left % right,
  "**": (left, right) => left ** right,
};
