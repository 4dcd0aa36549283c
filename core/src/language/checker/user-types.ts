import type { EnumDefinition, StructDefinition } from "../model/model.js";
import { isSameDefinition } from "../model/types/equality.js";
import type { Enum, Struct } from "../syntax/tree.js";
import { checkEnum, draftEnum } from "./enums.js";
import type { FileContext } from "./file-context.js";
import { reportTypeClash, type TypeOrigins } from "./imports.js";
import { checkNewName } from "./names.js";
import { checkStructs, draftStruct } from "./structs.js";

/** Defines the file's own structs and enums. They may name each other in any order. */
export function checkUserTypes(
  file: FileContext,
  nodes: readonly (Struct | Enum)[],
  origins: TypeOrigins,
): void {
  const drafts = nodes.map((node) =>
    node.kind === "Struct" ? draftStruct(file, node) : draftEnum(file, node),
  );
  const hidden = new Map<StructDefinition | EnumDefinition, StructDefinition | EnumDefinition>();
  for (const draft of drafts) {
    checkNewName(file, draft.node.name);
    const imported = file.types.get(draft.name);
    if (imported) hidden.set(draft, imported);
    file.types.set(draft.name, file.define(draft));
  }
  checkStructs(
    file,
    drafts.filter((draft) => draft.kind === "struct"),
  );
  for (const draft of drafts) if (draft.kind === "enum") checkEnum(file, draft);

  for (const [own, imported] of hidden) {
    if (isSameDefinition(own, imported)) continue;
    const { name, nameRange } = own;
    const message = `an import brings a different \`${name}\`; rename this one, or that with \`alias ${name} as …\``;
    const areStructs = own.kind === "struct" && imported.kind === "struct";
    reportTypeClash(file, nameRange, origins.get(name) ?? nameRange, message, areStructs);
    if (areStructs) file.hiddenStructs.set(name, imported);
  }
}
