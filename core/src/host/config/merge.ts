import { isRecord } from "../plugins/shape.js";

type Fields = Readonly<Record<string, unknown>>;

/** Single values override, lists append, and tables are merged key by key. */
export function merge(lower: Fields, higher: Fields): Fields {
  const merged = new Map(Object.entries(lower));
  for (const [key, value] of Object.entries(higher)) {
    const below = merged.get(key);
    if (Array.isArray(below) && Array.isArray(value)) {
      merged.set(key, [...new Set<unknown>([below, value].flat())]);
    } else if (isRecord(below) && isRecord(value)) {
      merged.set(key, merge(below, value));
    } else if (value !== undefined) {
      merged.set(key, value);
    }
  }
  return Object.fromEntries(merged);
}
