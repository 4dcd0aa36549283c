import type { VariableDefinition } from "../model/model.js";
import { isPrimitive, quoted } from "../model/types/types.js";
import type { Declaration } from "../syntax/tree.js";
import { resolveType } from "./annotations.js";
import { expect } from "./expressions/expect.js";
import type { Site } from "./expressions/site.js";
import { keywordOf, type FileContext } from "./file-context.js";
import { checkNewName } from "./names.js";

export interface DeclaredVariable extends VariableDefinition {
  readonly node: Declaration;
}

/** Defines a declaration. Its value is checked later, when every name in scope is known. */
export function defineVariable(
  file: FileContext,
  node: Declaration,
  role: VariableDefinition["role"],
  isInTask = false,
): DeclaredVariable {
  const { name } = node;
  checkNewName(file, name);
  const type = resolveType(file, node.type);
  const { path } = file;
  const variable = {
    kind: "variable",
    name: name.name,
    nameRange: name,
    node,
    path,
    role,
    type,
  } as const;
  if (node.env) checkEnvironmentVariable(file, variable, isInTask);
  if (!node.value) checkUnset(file, variable);
  return file.define(variable);
}

export function checkValue(site: Site, { node, name, type }: DeclaredVariable): void {
  if (node.value) expect(site, node.value, type, `\`${name}\``);
}

/** Whether whoever calls or runs the input's task or workflow has to set it. */
export function isRequired({ node, type }: VariableDefinition): boolean {
  return node.kind === "Declaration" && !node.value && !type.optional && !node.type.optional;
}

function checkEnvironmentVariable(
  file: FileContext,
  { node, role, type }: DeclaredVariable,
  isInTask: boolean,
): void {
  const at = keywordOf(node, "env");
  if (!file.needs("1.2", at, "`env`")) return;
  if (!isInTask || role === "output") {
    const message = "`env` stands only before a task's inputs and private declarations";
    file.error("InvalidStructure", at, message);
  } else if (!isPrimitive(type) && type.kind !== "Enum" && type.kind !== "Any") {
    const message = `an environment variable must be primitive, but this is ${quoted(type)}`;
    file.error("TypeMismatch", node.type, message);
  }
}

function checkUnset(file: FileContext, { node, name, role }: DeclaredVariable): void {
  if (role === "output") {
    file.error("InvalidStructure", node.name, `the output \`${name}\` needs a value`);
  } else if (role === "private" && file.has("1.0")) {
    const message = `\`${name}\` has no value and is no input; give it one, or move it to \`input\``;
    file.tolerate("UnsetDeclaration", node.name, message);
  }
}
