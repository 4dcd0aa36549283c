import { isAtLeast, type Model, type Declaration, type Type } from "@wdl-lint/core";

/** A valid placeholder that inserts the declaration's value, if its type has an obvious one. */
export function placeholderFor(model: Model, declaration: Declaration): string | undefined {
  const { version } = model.source;
  const { name } = declaration.name;
  const sigil = version === "draft-2" ? "$" : "~";
  const type = model.typeOf(declaration.type);
  if (isPrimitive(type)) return `${sigil}{${name}}`;
  if (type.kind !== "Array" || !isPrimitive(type.element) || type.element.optional)
    return undefined;
  if (!isAtLeast(version, "1.1")) return `${sigil}{sep=" " ${name}}`;
  return `~{sep(" ", ${type.optional ? `select_first([${name}, []])` : name})}`;
}

function isPrimitive({ kind }: Type): boolean {
  return ["Boolean", "Int", "Float", "String", "File", "Directory", "Enum"].includes(kind);
}
