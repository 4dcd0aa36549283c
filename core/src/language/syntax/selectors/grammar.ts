import { listOf } from "../../../text/wording.js";
import { NODE_KINDS } from "../node-kinds.js";

export type Kinds = readonly string[];

export const FIELDS: Readonly<Record<string, Readonly<Record<string, Kinds>>>> = NODE_KINDS;
export const ALL = Object.keys(FIELDS);

/** The kinds of node that a field can hold. There are none if it holds data. */
export function fieldOf(kind: string, name: string): Kinds | undefined {
  if (name === "kind" || name === "start" || name === "end") return [];
  const fields = FIELDS[kind] ?? {};
  return Object.hasOwn(fields, name) ? fields[name] : undefined;
}

export function nameOf(kinds: Kinds): string {
  const distinct = [...new Set(kinds)];
  return distinct.length > 4 ? "such a node" : listOf(distinct, "or");
}
