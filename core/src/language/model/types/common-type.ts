import type { Type } from "../model.js";
import { coercion } from "./coercion.js";
import { ANY, arrayOf, isPrimitive, isText, mapOf, pairOf, STRING, withOptional } from "./types.js";

/**
 * The type that values of both types coerce to, if there is one. With `lenient`, primitives that
 * have nothing else in common meet at `String`, as they do in Cromwell.
 */
export function commonType(first: Type, second: Type, lenient = false): Type | undefined {
  if (first === second || second.kind === "Any") return first;
  if (first.kind === "Any") return second;
  if (first.kind === "None") return withOptional(second, true);
  if (second.kind === "None") return withOptional(first, true);
  const base = commonBase(withOptional(first, false), withOptional(second, false), lenient);
  return base && withOptional(base, first.optional || second.optional);
}

function commonBase(first: Type, second: Type, lenient: boolean): Type | undefined {
  if (first.kind === "Array" && second.kind === "Array") {
    const element = commonType(first.element, second.element, lenient);
    return element && arrayOf(element, first.nonEmpty && second.nonEmpty);
  }
  if (first.kind === "Map" && second.kind === "Map") {
    const key = commonType(first.key, second.key, lenient);
    const value = commonType(first.value, second.value, lenient);
    return key && value && mapOf(key, value);
  }
  if (first.kind === "Pair" && second.kind === "Pair") {
    const left = commonType(first.left, second.left, lenient);
    const right = commonType(first.right, second.right, lenient);
    return left && right && pairOf(left, right);
  }
  // In `if c then file else ""`, the string must not become a path. A `String` still coerces to one.
  if (isText(first) && second.kind === "String") return STRING;
  // A struct says more than the map or object beside it.
  const [one, other] = second.kind === "Struct" ? [second, first] : [first, second];
  const accepts = (to: Type, from: Type): boolean => {
    const verdict = coercion(from, to);
    return verdict === "valid" || (lenient && verdict !== "invalid" && to.kind === "Struct");
  };
  if (accepts(one, other)) return one;
  if (accepts(other, one)) return other;
  if (!lenient) return undefined;
  if (isPrimitive(first) && isPrimitive(second)) return STRING;
  // `select_first([file, []])` is a way to give `size` nothing.
  const isAmong = (value: Type, array: Type): boolean =>
    array.kind === "Array" && isPrimitive(value) && accepts(array.element, value);
  return isAmong(first, second) || isAmong(second, first) ? ANY : undefined;
}
