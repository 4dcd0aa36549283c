import type {
  AnyType,
  ArrayType,
  EnumDefinition,
  MapType,
  NoneType,
  ObjectType,
  PairType,
  PrimitiveType,
  StructDefinition,
  Type,
} from "../model.js";

export const BOOLEAN: PrimitiveType = { kind: "Boolean", optional: false };
export const INT: PrimitiveType = { kind: "Int", optional: false };
export const FLOAT: PrimitiveType = { kind: "Float", optional: false };
export const STRING: PrimitiveType = { kind: "String", optional: false };
export const FILE: PrimitiveType = { kind: "File", optional: false };
const DIRECTORY: PrimitiveType = { kind: "Directory", optional: false };
export const OBJECT: ObjectType = { kind: "Object", optional: false };
export const NONE: NoneType = { kind: "None", optional: true };
export const ANY: AnyType = { kind: "Any", optional: false };

const SIMPLE_TYPES = new Map<string, PrimitiveType | ObjectType>(
  [BOOLEAN, INT, FLOAT, STRING, FILE, DIRECTORY, OBJECT].map((type) => [type.kind, type]),
);

/** Each simple type and its optional, both ways. */
const TWINS = new Map<Type, Type>();
for (const type of SIMPLE_TYPES.values()) {
  const twin = { kind: type.kind, optional: true };
  TWINS.set(type, twin).set(twin, type);
}

export const BUILT_IN_TYPE_NAMES = [...SIMPLE_TYPES.keys(), "Array", "Map", "Pair"];

export function builtInType(
  name: string,
  parts: readonly Type[],
  nonEmpty: boolean,
): Type | undefined {
  if (name === "Array") return arrayOf(parts[0] ?? ANY, nonEmpty);
  if (name === "Map") return mapOf(parts[0] ?? ANY, parts[1] ?? ANY);
  return name === "Pair" ? pairOf(parts[0] ?? ANY, parts[1] ?? ANY) : SIMPLE_TYPES.get(name);
}

export function arrayOf(element: Type, nonEmpty = false): ArrayType {
  return { kind: "Array", optional: false, element, nonEmpty };
}

export function mapOf(key: Type, value: Type): MapType {
  return { kind: "Map", optional: false, key, value };
}

export function pairOf(left: Type, right: Type): PairType {
  return { kind: "Pair", optional: false, left, right };
}

export function namedType(name: string, definition: StructDefinition | EnumDefinition): Type {
  return definition.kind === "struct"
    ? { kind: "Struct", optional: false, name, definition }
    : { kind: "Enum", optional: false, name, definition };
}

export function withOptional(type: Type, optional: boolean): Type {
  if (type.optional === optional || type.kind === "Any" || type.kind === "None") return type;
  if (type.kind === "Array")
    return { kind: "Array", optional, element: type.element, nonEmpty: type.nonEmpty };
  return TWINS.get(type) ?? { ...type, optional };
}

export function isPrimitive(type: Type): type is PrimitiveType {
  return isText(type) || isNumber(type) || type.kind === "Boolean";
}

export function isNumber({ kind }: Type): boolean {
  return kind === "Int" || kind === "Float";
}

/** Whether the type is `String` or a path, which all coerce to and from `String`. */
export function isText({ kind }: Type): boolean {
  return kind === "String" || kind === "File" || kind === "Directory";
}

/** The types directly inside a compound type. */
export function partsOf(type: Type): Type[] {
  if (type.kind === "Array") return [type.element];
  if (type.kind === "Map") return [type.key, type.value];
  return type.kind === "Pair" ? [type.left, type.right] : [];
}

/** A type as WDL writes it, such as `Array[File]+?`. */
export function typeName(type: Type): string {
  if (type.kind === "None") return "None";
  const parts = partsOf(type).map(typeName);
  return (
    ("name" in type ? type.name : type.kind) +
    (parts.length > 0 ? `[${parts.join(", ")}]` : "") +
    (type.kind === "Array" && type.nonEmpty ? "+" : "") +
    (type.optional ? "?" : "")
  );
}

/** A type's name in backticks, for a message. */
export function quoted(type: Type): string {
  return `\`${typeName(type)}\``;
}
