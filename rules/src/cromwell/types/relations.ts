// How Cromwell 89 relates types to each other. All of this was found by running womtool.
import {
  typeName,
  type ArrayType,
  type PrimitiveType,
  type StructType,
  type Type,
} from "@wdl-lint/core";

export const simple = (kind: PrimitiveType["kind"] | "Object" | "Any"): Type => ({
  kind,
  optional: false,
});

export const [BOOLEAN, INT, FLOAT, STRING, FILE, OBJECT, ANY] = [
  simple("Boolean"),
  simple("Int"),
  simple("Float"),
  simple("String"),
  simple("File"),
  simple("Object"),
  simple("Any"),
];

/** The type of an empty array's elements, which fits everywhere. */
export const NOTHING: Type = { kind: "None", optional: false };

export function arrayOf(element: Type, nonEmpty = false): ArrayType {
  return { kind: "Array", optional: false, element, nonEmpty };
}

export function pairOf(left: Type, right: Type): Type {
  return { kind: "Pair", optional: false, left, right };
}

export function mapOf(key: Type, value: Type): Type {
  return { kind: "Map", optional: false, key, value };
}

export function withOptional(type: Type, optional: boolean): Type {
  return type.optional === optional ? type : { ...type, optional };
}

/** The type without `?` at any depth. */
export function present(type: Type): Type {
  if (type.kind === "Array") return arrayOf(present(type.element), type.nonEmpty);
  if (type.kind === "Pair") return pairOf(present(type.left), present(type.right));
  if (type.kind === "Map") return mapOf(present(type.key), present(type.value));
  return withOptional(type, false);
}

export function isNumber({ kind }: Type): boolean {
  return kind === "Int" || kind === "Float";
}

export function isPrimitive({ kind }: Type): boolean {
  return ["Boolean", "Int", "Float", "String", "File", "Directory"].includes(kind);
}

export function isSame(first: Type, second: Type): boolean {
  return (
    first === second || (first.optional === second.optional && typeName(first) === typeName(second))
  );
}

/** Whether Cromwell accepts a value of type `from` where it needs `to`. */
export function coerces(from: Type, to: Type): boolean {
  if (from === to || to.kind === "Any") return true;
  if (from.optional && !to.optional) return false;
  if (from.kind === "Any" || from.kind === "None") return true;
  switch (to.kind) {
    case "String":
      return isPrimitive(from);
    case "Directory":
      return from.kind === "Directory";
    case "Array":
      if (from.kind === "Map")
        return to.element.kind === "Pair" && coerces(pairOf(from.key, from.value), to.element);
      return from.kind === "Array" && coerces(from.element, to.element);
    case "Pair":
      return from.kind === "Pair" && coerces(from.left, to.left) && coerces(from.right, to.right);
    case "Map":
      if (from.kind === "Map") return coerces(from.key, to.key) && coerces(from.value, to.value);
      return from.kind === "Object" || from.kind === "Struct";
    case "Object":
      return from.kind === "Object" || from.kind === "Struct" || from.kind === "Map";
    case "Struct":
      if (from.kind === "Struct") return fitsStruct(from, to);
      return from.kind === "Object" || from.kind === "Map";
    default:
      return (
        from.kind === to.kind ||
        from.kind === "String" ||
        (from.kind === "Int" && to.kind === "Float")
      );
  }
}

const fits = new WeakMap<object, WeakMap<object, boolean>>();

/** The answers are kept, because structs that share their members' types form a graph. */
function fitsStruct({ definition: from, name }: StructType, to: StructType): boolean {
  // Of two structs with one name, Cromwell keeps only one.
  if (from === to.definition || name === to.name) return true;
  const known = fits.get(from) ?? new WeakMap<object, boolean>();
  const answer =
    known.get(to.definition) ??
    (from.members.size === to.definition.members.size &&
      [...to.definition.members].every(([member, { type }]) => {
        const given = from.members.get(member);
        return !!given && coerces(given.type, type);
      }));
  fits.set(from, known.set(to.definition, answer));
  return answer;
}

/** The type of an array's elements or of an `if`'s branches. It is `Any` if they share none. */
export function commonType(types: readonly Type[]): Type {
  const [first = NOTHING] = types;
  return types.every((type) => isSame(type, first)) ? first : supertypeOf(types);
}

/** Once two types differ in any way, even in a `+` or a `?`, each struct in them becomes `Object`. */
function supertypeOf(types: readonly Type[]): Type {
  const known = types.filter((type) => type !== NOTHING);
  const [first] = known;
  if (!first) return NOTHING;
  if (known.some(({ optional }) => optional)) {
    if (known.some(({ kind }) => kind === "None")) return withOptional(ANY, true);
    return withOptional(supertypeOf(known.map((type) => withOptional(type, false))), true);
  }
  if (known.every(isPrimitive))
    return known.every(({ kind }) => kind === first.kind)
      ? first
      : known.every(isNumber)
        ? FLOAT
        : STRING;
  if (known.every((type) => type.kind === "Array"))
    return arrayOf(supertypeOf(known.map(({ element }) => element)));
  if (known.every((type) => type.kind === "Pair"))
    return pairOf(
      supertypeOf(known.map(({ left }) => left)),
      supertypeOf(known.map(({ right }) => right)),
    );
  if (known.every((type) => type.kind === "Map")) {
    if (known.some(({ key }) => key === NOTHING)) return mapOf(ANY, ANY);
    return mapOf(
      supertypeOf(known.map(({ key }) => key)),
      supertypeOf(known.map(({ value }) => value)),
    );
  }
  return known.every(({ kind }) => kind === "Struct" || kind === "Object") ? OBJECT : ANY;
}
