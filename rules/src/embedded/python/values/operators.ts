import { describe, GAVE_NONE, NUMBER, type Kind, type Value } from "./kinds.js";
import type { Scope } from "./scope.js";
import type { PythonNode } from "./tree.js";

/** Checks a binary operation, and returns its result. */
export function operate(
  scope: Scope,
  node: PythonNode,
  operator: string,
  left: Value | undefined,
  right: Value | undefined,
): Value | undefined {
  if (operator === "%" && left?.kind === "string") return { kind: "string" };
  if (!left || !right) return undefined;
  const [a, b] = [describe(left.kind), describe(right.kind)];
  const has = (kind: Kind): boolean => left.kind === kind || right.kind === kind;
  const isMixed = left.kind !== right.kind;
  if (left.kind === "number" && !isMixed) return /^[-+*/%]+$/.test(operator) ? NUMBER : undefined;
  switch (operator) {
    case "+":
      if (isMixed)
        return scope.report(node, `\`+\` cannot combine ${a} and ${b}; ${adviceOn(has)}`);
      return { kind: left.kind, nonString: left.nonString ?? right.nonString };
    case "-":
    case "/":
    case "//":
    case "**":
      if (!has("string")) return undefined;
      return scope.report(node, `\`${operator}\` cannot combine ${a} and ${b}; ${TO_NUMBER}`);
    case "<":
    case "<=":
    case ">":
    case ">=":
      if (!isMixed || !has("number")) return undefined;
      return scope.report(
        node,
        `\`${operator}\` cannot compare ${a} with ${b}; ${has("string") ? TO_NUMBER : "use `len()` or an element"}`,
      );
    case "==":
    case "!=":
      if (!isMixed || !(has("string") || has("number"))) return undefined;
      return scope.report(
        node,
        `${a} is never equal to ${b}, so this test always has the same result; ${has("string") && has("number") ? TO_NUMBER : "compare one of its elements"}`,
      );
    case "is":
      // CPython shares constant strings, so only a computed one is sure to be another object.
      return left.isComputed && /\bis\s+(?:not\s+)?["'][^"']{2,}["']$/.test(node.text)
        ? scope.report(node, "`is` does not compare the text of strings; use `==` or `!=`")
        : undefined;
    default:
      return undefined;
  }
}

const TO_NUMBER = "convert the string with `int()` or `float()`";

function adviceOn(has: (kind: Kind) => boolean): string {
  if (has("nothing")) return GAVE_NONE;
  if (has("string") && has("number")) return "convert one of them with `str()` or `int()`";
  return has("string")
    ? "convert with `str()` or `join()`, or put the string in a list"
    : "convert one of them";
}
