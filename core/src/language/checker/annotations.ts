import type { Type } from "../model/model.js";
import {
  ANY,
  BUILT_IN_TYPE_NAMES,
  builtInType,
  isPrimitive,
  mapOf,
  namedType,
  quoted,
  withOptional,
} from "../model/types/types.js";
import type { Identifier, TypeAnnotation } from "../syntax/tree.js";
import type { FileContext } from "./file-context.js";

/** The type that an annotation names. */
export function resolveType(file: FileContext, annotation: TypeAnnotation): Type {
  const { name, parameters, nonEmpty, optional } = annotation;
  const parts = parameters.map((parameter) => resolveType(file, parameter));
  // Before 1.2, `Directory` is free to name a struct.
  const isUsers = name.name === "Directory" && file.types.has(name.name);
  let type = isUsers ? undefined : builtInType(name.name, parts, nonEmpty);
  const isDevelopment = file.source.tree.version?.spelling === "development";
  if (type?.kind === "Directory" && !isDevelopment) file.needs("1.2", name, "the type `Directory`");
  if (type?.kind === "Map" && !isKeyType(type.key)) {
    const message = `a map's keys must be primitive and not optional, but this is ${quoted(type.key)}`;
    file.tolerate("CollectionCoercion", parameters[0] ?? name, message);
    type = mapOf(isPrimitive(type.key) ? withOptional(type.key, false) : ANY, type.value);
  }
  return file.typed(annotation, withOptional(type ?? resolveTypeName(file, name), optional));
}

export function isKeyType(type: Type): boolean {
  return !type.optional && (isPrimitive(type) || type.kind === "Enum" || type.kind === "Any");
}

/** The struct or enum of this name. */
export function resolveTypeName(file: FileContext, name: Identifier): Type {
  const definition = file.types.get(name.name);
  if (definition) {
    file.refer(name, definition);
    return namedType(name.name, definition);
  }
  if (!file.hasUnseenTypes) {
    const names = [...BUILT_IN_TYPE_NAMES, ...file.types.keys()];
    file.unknown(name, `there is no type named \`${name.name}\``, names);
  }
  return ANY;
}
