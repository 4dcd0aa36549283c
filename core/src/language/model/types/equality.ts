import type { Enum } from "../../syntax/tree.js";
import type { EnumDefinition, StructDefinition, Type } from "../model.js";
import { memoizePairs } from "./pair-memo.js";
import { partsOf } from "./types.js";

/** Whether two structs or enums, perhaps of different files, define the same thing. */
export function isSameDefinition(
  first: StructDefinition | EnumDefinition,
  second: StructDefinition | EnumDefinition,
): boolean {
  if (first === second) return true;
  if (first.kind === "struct") return second.kind === "struct" && haveSameMembers(first, second);
  return (
    second.kind === "enum" &&
    isSameType(first.valueType, second.valueType) &&
    choicesOf(first.node) === choicesOf(second.node)
  );
}

function isSameType(first: Type, second: Type): boolean {
  if (first.kind === "Any" || second.kind === "Any") return true;
  if (first.kind !== second.kind || first.optional !== second.optional) return false;
  if ("definition" in first && "definition" in second) {
    return isSameDefinition(first.definition, second.definition);
  }
  const others = partsOf(second);
  return partsOf(first).every((part, index) => isSameType(part, others[index] ?? part));
}

const haveSameMembers = memoizePairs(
  (first: StructDefinition, second: StructDefinition): boolean =>
    first.members.size === second.members.size &&
    [...first.members.values()].every(({ name, type }) => {
      const other = second.members.get(name);
      return other !== undefined && isSameType(type, other.type);
    }),
);

const LAYOUT = new Set(["start", "end", "quote"]);

function choicesOf(node: Enum): string {
  return JSON.stringify(node.choices, (key, value: unknown) => {
    if (LAYOUT.has(key)) return undefined;
    return typeof value === "bigint" ? String(value) : value;
  });
}
