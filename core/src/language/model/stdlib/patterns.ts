import type { StructDefinition, Type } from "../model.js";
import { commonType } from "../types/common-type.js";
import {
  ANY,
  builtInType,
  isPrimitive,
  isText,
  partsOf,
  STRING,
  withOptional,
} from "../types/types.js";

/** A type in a signature, which may hold variables. */
export interface Pattern {
  readonly name: string;
  readonly parameters: readonly Pattern[];
  readonly nonEmpty: boolean;
  readonly optional: boolean;
}

export type Bindings = Map<string, Type>;

interface Variable {
  /** What the variable stands for, if not any type. */
  readonly meaning?: string;
  readonly admits: (type: Type) => boolean;
  /** Whether it takes the `?` of its argument along, as an element of `zip`'s arrays does. */
  readonly keepsOptional?: boolean;
}

const anything: Variable = { admits: (type) => type.kind !== "Scoped", keepsOptional: true };

const VARIABLES = new Map<string, Variable>(
  Object.entries({
    X: anything,
    Y: anything,
    Json: anything,
    P: { meaning: "a primitive type", admits: isScalar },
    Enum: { meaning: "an enum", admits: (type) => type.kind === "Enum" },
    Row: { meaning: "a struct of primitive members", admits: isRow },
    Record: {
      meaning: "an object or a struct of primitive members",
      admits: (type) =>
        type.kind === "Object" || (type.kind === "Map" && isScalar(type.value)) || isRow(type),
    },
    Paths: {
      meaning: "a type that holds files or directories",
      admits: (type) =>
        holds(type, (part) => isText(part) || ["Object", "Any"].includes(part.kind)),
    },
  } satisfies Record<string, Variable>),
);

function isScalar(type: Type): boolean {
  return isPrimitive(type) || type.kind === "Enum" || type.kind === "Any";
}

function isRow(type: Type): boolean {
  return (
    type.kind === "Struct" &&
    [...type.definition.members.values()].every((member) => isScalar(member.type))
  );
}

/** Whether `type`, or any type inside it, passes `test`. */
export function holds(
  type: Type,
  test: (part: Type) => boolean,
  seen = new Set<StructDefinition>(),
): boolean {
  if (test(type)) return true;
  if (type.kind !== "Struct") return partsOf(type).some((part) => holds(part, test, seen));
  if (seen.has(type.definition)) return false;
  seen.add(type.definition);
  return [...type.definition.members.values()].some((member) => holds(member.type, test, seen));
}

/** Reads the patterns in `text`, whatever separates them. */
export function parsePatterns(text: string): Pattern[] {
  const tokens = (text.match(/\w+|[[\]+?]/g) ?? []).reverse();
  const take = (token: string): boolean => tokens.at(-1) === token && tokens.pop() !== undefined;
  const list = (): Pattern[] => {
    const patterns: Pattern[] = [];
    for (let name = tokens.pop(); name !== undefined && name !== "]"; name = tokens.pop()) {
      const parameters = take("[") ? list() : [];
      patterns.push({ name, parameters, nonEmpty: take("+"), optional: take("?") });
    }
    return patterns;
  };
  return list();
}

/** Learns the variables of `pattern` from an argument. False if the argument breaks a constraint. */
export function bind(pattern: Pattern, type: Type, bindings: Bindings): boolean {
  if (type.kind === "Any" || (type.kind === "None" && pattern.optional)) return true;
  const variable = VARIABLES.get(pattern.name);
  if (!variable) {
    const isRecord = pattern.name === "Map" && (type.kind === "Struct" || type.kind === "Object");
    const parts = isRecord ? [STRING] : partsOf(type);
    return (
      (type.kind !== pattern.name && !isRecord) ||
      pattern.parameters.every((parameter, index) => bind(parameter, parts[index] ?? ANY, bindings))
    );
  }
  const given = variable.keepsOptional && !pattern.optional ? type : withOptional(type, false);
  const earlier = bindings.get(pattern.name);
  bindings.set(pattern.name, earlier ? (commonType(earlier, given) ?? earlier) : given);
  if (given.kind === "Enum") bindings.set("EnumValue", given.definition.valueType);
  return variable.admits(given);
}

export function instantiate(pattern: Pattern, bindings: Bindings): Type {
  const parts = pattern.parameters.map((parameter) => instantiate(parameter, bindings));
  const type = builtInType(pattern.name, parts, pattern.nonEmpty) ?? bindings.get(pattern.name);
  return pattern.optional ? withOptional(type ?? ANY, true) : (type ?? ANY);
}

/** A parameter in words, such as "`Array[P]`, where `P` is a primitive type". */
export function describePattern(pattern: Pattern): string {
  const own = VARIABLES.get(pattern.name)?.meaning;
  if (own !== undefined) return own;
  const text = spell(pattern);
  for (const word of text.match(/\w+/g) ?? []) {
    const meaning = VARIABLES.get(word)?.meaning;
    if (meaning !== undefined) return `\`${text}\` (\`${word}\` is ${meaning})`;
  }
  return `\`${text}\``;
}

function spell({ name, parameters, nonEmpty, optional }: Pattern): string {
  const parts = parameters.length > 0 ? `[${parameters.map(spell).join(", ")}]` : "";
  return name + parts + (nonEmpty ? "+" : "") + (optional ? "?" : "");
}
