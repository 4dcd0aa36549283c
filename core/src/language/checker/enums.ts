import type { Draft } from "../draft.js";
import type { ChoiceDefinition, EnumDefinition, Type } from "../model/model.js";
import { coercion } from "../model/types/coercion.js";
import { commonType } from "../model/types/common-type.js";
import { ANY, quoted, STRING } from "../model/types/types.js";
import type { Enum, EnumChoice } from "../syntax/tree.js";
import { resolveType } from "./annotations.js";
import { checkConstant, constantSite } from "./expressions/constants.js";
import { expect } from "./expressions/expect.js";
import { infer } from "./expressions/infer.js";
import { keywordOf, type FileContext } from "./file-context.js";
import { checkNewName } from "./names.js";

export function draftEnum(file: FileContext, node: Enum): Draft<EnumDefinition> {
  const choices = new Map<string, ChoiceDefinition>();
  for (const choice of node.choices) {
    const { name } = choice;
    checkNewName(file, name);
    const first = choices.get(name.name);
    if (first) {
      const message = `\`${node.name.name}\` already has a choice \`${name.name}\``;
      file.duplicate(name, first.nameRange, message);
    } else {
      choices.set(name.name, file.define({ kind: "choice", ...file.naming(choice, name) }));
    }
  }
  return { kind: "enum", ...file.naming(node, node.name), valueType: ANY, choices };
}

export function checkEnum(file: FileContext, draft: Draft<EnumDefinition>): void {
  const { node, name } = draft;
  file.needs("1.3", keywordOf(node, "enum"), "an enum");
  if (node.choices.length === 0) {
    const message = `the enum \`${name}\` has no choices, so it can have no value; add a choice`;
    file.tolerateAlways("EmptyDefinition", node.name, message);
  }
  const choices = node.choices.filter(
    ({ value }) => !value || checkConstant(file, value, "the value of a choice"),
  );
  if (node.valueType) {
    const declared = resolveType(file, node.valueType);
    for (const choice of choices) expectValue(file, choice, declared);
    draft.valueType = declared;
  } else {
    draft.valueType = inferValueType(file, choices);
  }
}

function expectValue(file: FileContext, { name, value }: EnumChoice, type: Type): void {
  if (value) {
    expect(constantSite(file), value, type, `the value of \`${name.name}\``);
  } else if (coercion(STRING, type) !== "valid") {
    const message = `\`${name.name}\` needs a value of type ${quoted(type)}, as in \`${name.name} = …\``;
    file.error("TypeMismatch", name, message);
  }
}

/** A choice without a value has its own name as one. */
function inferValueType(file: FileContext, choices: readonly EnumChoice[]): Type {
  let common: Type = ANY;
  for (const { name, value } of choices) {
    const type = value ? infer(constantSite(file), value) : STRING;
    const next = commonType(common, type);
    if (!next) {
      const message = `the value of \`${name.name}\` is ${quoted(type)}, but the choices before it are ${quoted(common)}`;
      file.error("TypeMismatch", value ?? name, message);
      return ANY;
    }
    common = next;
  }
  return common;
}
