import type { MapType, StructDefinition, Type } from "../model.js";
import { isSameDefinition } from "./equality.js";
import { memoizePairs } from "./pair-memo.js";
import { isNumber, isPrimitive, isText, pairOf, STRING } from "./types.js";

/** A coercion that the specification lacks and engines make. */
export type Leniency =
  "OptionalCoercion" | "StringCoercion" | "NumberCoercion" | "CollectionCoercion";

export type Verdict = "valid" | Leniency | "invalid";

/** Whether a value of type `from` may stand where `to` is required. */
export function coercion(from: Type, to: Type): Verdict {
  if (from === to || from.kind === "Any" || to.kind === "Any") return "valid";
  if (from.kind === "None") return to.optional ? "valid" : "invalid";
  return worse(
    baseCoercion(from, to),
    from.optional && !to.optional ? "OptionalCoercion" : "valid",
  );
}

/** The verdict on a whole of two parts. Of two leniencies, the first names it. */
export function worse(first: Verdict, second: Verdict): Verdict {
  return first === "valid" || second === "invalid" ? second : first;
}

function baseCoercion(from: Type, to: Type): Verdict {
  switch (to.kind) {
    case "Boolean":
      return validIf(from.kind === "Boolean");
    case "Int":
    case "Float":
      if (from.kind === "String") return "NumberCoercion";
      return validIf(from.kind === "Int" || from.kind === to.kind);
    case "String":
      if (isNumber(from) || from.kind === "Boolean") return "StringCoercion";
      return validIf(isText(from) || from.kind === "Enum");
    case "File":
    case "Directory":
      return validIf(from.kind === "String" || from.kind === to.kind);
    case "Array":
      if (from.kind === "Array") return coercion(from.element, to.element);
      if (from.kind !== "Map") return "invalid";
      return worse("CollectionCoercion", coercion(pairOf(from.key, from.value), to.element));
    case "Pair":
      if (from.kind !== "Pair") return "invalid";
      return worse(coercion(from.left, to.left), coercion(from.right, to.right));
    case "Map":
      return toMap(from, to);
    case "Object":
      return validIf(from.kind === "Object" || from.kind === "Struct" || hasTextKeys(from));
    case "Struct":
      return toStruct(from, to.definition);
    case "Enum":
      if (from.kind !== "Enum") return validIf(from.kind === "String");
      return validIf(isSameDefinition(from.definition, to.definition));
    case "Scoped":
    case "None":
    case "Any":
      return "invalid";
  }
}

function validIf(condition: boolean): Verdict {
  return condition ? "valid" : "invalid";
}

function hasTextKeys(type: Type): type is MapType {
  return type.kind === "Map" && coercion(type.key, STRING) === "valid";
}

function toMap(from: Type, to: MapType): Verdict {
  if (from.kind === "Map") return worse(coercion(from.key, to.key), coercion(from.value, to.value));
  if (from.kind === "Array" && from.element.kind === "Pair") {
    return worse("CollectionCoercion", coercion(from.element, pairOf(to.key, to.value)));
  }
  if (isPrimitive(to.key) && !isText(to.key)) return "invalid";
  if (from.kind !== "Struct") return validIf(from.kind === "Object");
  return overMembers(from.definition, (member) => coercion(member, to.value));
}

function toStruct(from: Type, to: StructDefinition): Verdict {
  if (from.kind === "Struct") {
    return from.definition === to ? "valid" : structToStruct(from.definition, to);
  }
  if (hasTextKeys(from)) return overMembers(to, (member) => coercion(from.value, member));
  return validIf(from.kind === "Object");
}

function overMembers(
  struct: StructDefinition,
  judge: (member: Type, name: string) => Verdict,
): Verdict {
  let verdict: Verdict = "valid";
  for (const [name, { type }] of struct.members) verdict = worse(verdict, judge(type, name));
  return verdict;
}

/** The specification wants the same members on both sides. Cromwell drops and fills in the rest. */
const structToStruct = memoizePairs((from: StructDefinition, to: StructDefinition): Verdict => {
  const shared = [...to.members.keys()].filter((name) => from.members.has(name)).length;
  if (shared === 0 && to.members.size > 0) return "invalid";
  const members = overMembers(to, (member, name) => {
    const given = from.members.get(name);
    return given ? coercion(given.type, member) : validIf(member.optional);
  });
  const isWhole = shared === from.members.size && shared === to.members.size;
  return worse(isWhole ? "valid" : "CollectionCoercion", members);
});
