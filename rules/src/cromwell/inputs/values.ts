import type { Range, Type } from "@wdl-lint/core";
import type { Datum, Mapping, Scalar } from "@wdl-lint/core/inputs";

interface Rejection {
  readonly at: Range;
  readonly message: string;
}

/** The parts of an input's value that Cromwell rejects, although they have the right type. */
export function rejectedValuesIn(datum: Datum, type: Type): Rejection[] {
  if (datum.kind === "mapping") return rejectedInMapping(datum, type);
  if (datum.kind === "sequence")
    return type.kind === "Array"
      ? datum.items.flatMap((item) => rejectedValuesIn(item, type.element))
      : [];
  const message = whyRejected(datum, type);
  return message === undefined ? [] : [{ at: datum, message }];
}

function whyRejected({ value, text }: Scalar, type: Type): string | undefined {
  if (value === null) {
    const isAllowed = type.optional || type.kind === "Any";
    return isAllowed
      ? undefined
      : "Cromwell rejects `null` for an input that is not optional; remove the key to use the default";
  }
  const isPadded = text !== text.trim() && (type.kind === "Int" || type.kind === "Boolean");
  if (isPadded) return "Cromwell rejects the white space in this value";
  const isTooLarge = type.kind === "Int" && (Number(text) >= 2 ** 31 || Number(text) < -(2 ** 31));
  return isTooLarge ? "Cromwell's `Int` has only 32 bits; make the input a `Float`" : undefined;
}

function rejectedInMapping(mapping: Mapping, type: Type): Rejection[] {
  if (type.kind === "File" || type.kind === "Directory")
    return [{ at: mapping, message: "Cromwell needs a path as a string, and not as an object" }];
  return mapping.entries.flatMap(({ key, value }) => {
    const inner = typeOfMember(type, key.text);
    return inner ? rejectedValuesIn(value, inner) : [];
  });
}

function typeOfMember(type: Type, name: string): Type | undefined {
  if (type.kind === "Map") return type.value;
  if (type.kind === "Pair") return name.toLowerCase() === "left" ? type.left : type.right;
  return type.kind === "Struct" ? type.definition.members.get(name)?.type : undefined;
}
