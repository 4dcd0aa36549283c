import type { Schema } from "../contract/schema.js";
import { isRecord } from "../plugins/shape.js";

/** `value` without the keys that `known` has no word for. */
export function knownPart(value: unknown, known: Schema): unknown {
  const { properties } = known;
  if (!isRecord(value) || !properties) return value;
  const entries = Object.entries(properties).filter(([key]) => Object.hasOwn(value, key));
  return Object.fromEntries(entries.map(([key, inner]) => [key, knownPart(value[key], inner)]));
}
