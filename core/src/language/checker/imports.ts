import { replacement, type Suggestion } from "../../text/edit.js";
import type { Range } from "../../text/range.js";
import type { EnumDefinition, NamespaceDefinition, StructDefinition } from "../model/model.js";
import { isSameDefinition } from "../model/types/equality.js";
import { stringValue } from "../syntax/strings.js";
import type { Import } from "../syntax/tree.js";
import type { CheckedFile } from "./checked-file.js";
import { checkSpelling } from "./expressions/strings.js";
import { noteAt, type FileContext } from "./file-context.js";
import { checkNewName } from "./names.js";

/** What became of an import. A file with errors has both a `model` and a `fault`. */
export interface ImportOutcome {
  readonly model?: CheckedFile;
  readonly fault?: string;
  readonly unread?: string;
  readonly location?: string;
  /** For a missing file: the first part of its path that is missing, and a similar name that exists. */
  readonly misspelling?: { readonly name: string; readonly meant: string };
}

/** Where each imported struct or enum came into the file. */
export type TypeOrigins = Map<string, Range>;

/** Defines the file's namespaces, and brings their structs and enums into its scope. */
export function checkImports(
  file: FileContext,
  outcomes: ReadonlyMap<Import, ImportOutcome>,
): TypeOrigins {
  const origins: TypeOrigins = new Map();
  for (const node of file.source.tree.items) {
    if (node.kind !== "Import") continue;
    const { model, fault, unread, location, misspelling } = outcomes.get(node) ?? {};
    const uri = stringValue(node.uri);
    checkSpelling(file, node.uri);
    if (uri === undefined) {
      file.error("BrokenImport", node.uri, "an import's path cannot hold a placeholder");
    } else if (fault !== undefined) {
      file.errorWith(
        "BrokenImport",
        node.uri,
        fault,
        misspelling && corrected(file, node, misspelling),
      );
    } else if (model) {
      checkVersion(file, node, model);
    }
    defineNamespace(file, {
      kind: "namespace",
      name: node.namespace?.name ?? defaultNamespace(uri ?? ""),
      nameRange: node.namespace ?? node.uri,
      node,
      path: file.path,
      model,
      unread,
      location,
    });
    if (!model || model.hasUnseenTypes) file.hasUnseenTypes = true;
    if (model) importTypes(file, node, model, origins);
  }
  return origins;
}

function corrected(
  { source }: FileContext,
  { uri }: Import,
  { name, meant }: NonNullable<ImportOutcome["misspelling"]>,
): Suggestion | undefined {
  const path = `/${source.textOf(uri).slice(1, -1)}/`;
  const index = path.lastIndexOf(`/${name}/`);
  if (index < 0 || /["'\\{\n]/.test(meant)) return undefined;
  const start = uri.start + 1 + index;
  return replacement({ start, end: start + name.length }, meant);
}

function checkVersion(file: FileContext, node: Import, { source }: CheckedFile): void {
  if (!file.has(source.version)) {
    const message = `this imports WDL ${source.version} into the older ${file.source.version}`;
    file.tolerate("ImportNewerWDL", node.uri, `${message}; raise this file's version`);
  } else if (source.version === "draft-2" && file.has("1.0")) {
    const message = `this imports a file without a version line (draft-2) into WDL ${file.source.version}`;
    file.tolerate("ImportDraft2", node.uri, `${message}; bring that file to 1.0 or later`);
  }
}

function defaultNamespace(uri: string): string {
  const path = uri.includes("://") ? uri.replace(/[?#].*/, "") : uri;
  return path.slice(path.lastIndexOf("/") + 1).replace(/\.wdl$/, "");
}

function defineNamespace(file: FileContext, namespace: NamespaceDefinition): void {
  const { name, node, nameRange, model } = namespace;
  file.imports.push(file.define(namespace));
  if (node.namespace) {
    checkNewName(file, node.namespace);
  } else if (model && !/^[A-Za-z]\w*$/.test(name)) {
    const message = `\`${name}\` cannot name a namespace; add \`as\` and a name to the import`;
    file.tolerate("NonstandardSyntax", node.uri, message);
  }
  const first = file.namespaces.get(name);
  if (!first) {
    file.namespaces.set(name, namespace);
  } else if (model && first.model === model) {
    const message = `this file is imported as \`${name}\` already; remove one of the imports`;
    file.tolerate("DuplicateKey", nameRange, message, noteAt(first.nameRange, "the first is here"));
  } else if (model ?? node.namespace) {
    const message = `there already is a namespace \`${name}\`; give this import another name with \`as\``;
    // Cromwell merges the two.
    if (file.isCromwellDialect)
      file.tolerate("SharedName", nameRange, message, noteAt(first.nameRange, "the first is here"));
    else file.duplicate(nameRange, first.nameRange, message);
  }
}

function importTypes(
  file: FileContext,
  node: Import,
  model: CheckedFile,
  origins: TypeOrigins,
): void {
  const renamed = new Set<string>();
  const add = (name: string, definition: StructDefinition | EnumDefinition, at: Range): void => {
    const first = file.types.get(name);
    if (!first) {
      file.types.set(name, definition);
      origins.set(name, at);
    } else if (!isSameDefinition(first, definition)) {
      const message = `this import brings another, different \`${name}\`; rename one with \`alias ${name} as …\``;
      reportTypeClash(file, at, origins.get(name) ?? at, message, first.kind === definition.kind);
      // Cromwell uses the struct from the last import.
      if (file.isCromwellDialect) file.types.set(name, definition);
    }
  };
  for (const alias of node.aliases) {
    const { original, name } = alias;
    if (!file.needs("1.0", alias, "`alias`")) continue;
    checkNewName(file, name);
    const definition = model.types.get(original.name);
    if (definition) {
      file.refer(original, definition);
      renamed.add(original.name);
      add(name.name, definition, name);
    } else if (!model.hasUnseenTypes) {
      const message = `the imported file has no struct or enum named \`${original.name}\``;
      file.unknown(original, message, model.types.keys());
    }
  }
  for (const [name, definition] of model.types) {
    if (!renamed.has(name)) add(name, definition, node.uri);
  }
}

/** Engines let one struct hide another of its name. */
export function reportTypeClash(
  file: FileContext,
  at: Range,
  other: Range,
  message: string,
  areStructs: boolean,
): void {
  const note = noteAt(other, "the other is imported here");
  if (areStructs && !file.has("1.2")) file.tolerate("StructShadowing", at, message, note);
  else file.error("DuplicateName", at, message, note);
}
