import { basename } from "node:path";
import { nodesAt, type Definition, type Edit, type Model, type Range } from "@wdl-lint/core";
import {
  LSPErrorCodes,
  ResponseError,
  type PrepareRenameResult,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { withImports } from "../../with-imports.js";
import { isUrl, realPath } from "../paths.js";
import { rangeIn, withEdits } from "../text.js";
import type { Workspace } from "../workspace.js";
import { occurrencesAt, occurrencesIn, type Occurrence } from "./occurrences.js";
import { isSame, modelsThatMayUse, occurrencesOf, withKin, type Cursor } from "./references.js";

export function prepareRename({ model, offset }: Cursor): PrepareRenameResult | null {
  const [target] = occurrencesAt(model, offset);
  return target ? { range: rangeIn(model.source, target), placeholder: target.name } : null;
}

/** Renames in all files or in none: the result is checked, and has to mean what the original did. */
export async function rename(
  workspace: Workspace,
  { model, offset }: Cursor,
  newName: string,
): Promise<WorkspaceEdit | null> {
  const [target] = occurrencesAt(model, offset);
  if (!target || target.name === newName) return null;
  if (!/^[A-Za-z]\w*$/.test(newName))
    throw refusal(`\`${newName}\` is no name: write a letter, and then letters, digits or \`_\``);

  const users = await modelsThatMayUse(workspace, model, target);
  const definitions = withKin(model, target.definition);
  const edited = new Map<Model, Edit[]>();
  for (const user of users) {
    refuseUnreadable(user, target.name);
    const renamed = [...definitions, ...callsNamedAfter(user, target.definition)];
    const edits = occurrencesOf(user, renamed)
      .filter(({ name }) => name === target.name)
      .map((occurrence) => editFor(user, occurrence, newName));
    if (edits.length === 0) continue;
    if (isUrl(user.path)) throw refusal(`\`${target.name}\` comes from ${user.path}`);
    edited.set(user, edits);
  }

  const texts = new Map<string, string>();
  for (const [{ path, source }, edits] of edited)
    texts.set(realPath(path), withEdits(source.text, edits));
  const results = await workspace.modelsOf(
    users.map(({ path }) => path),
    texts,
  );
  users.forEach((user, index) => refuseChange(user, results[index] ?? user, newName));

  const changes = [...edited].map(([user, edits]) => {
    const inEditor = edits.map((edit) => ({
      range: rangeIn(user.source, edit),
      newText: edit.text,
    }));
    return [workspace.uriOf(user), inEditor] as const;
  });
  return { changes: Object.fromEntries(changes) };
}

/** A call without `as` has the name of what it calls, and so does each use of its outputs. */
function callsNamedAfter(model: Model, callee: Definition): Definition[] {
  return model.definitions
    .filter(
      (call) =>
        call.kind === "call" && !call.node.alias && call.callee && isSame(call.callee, callee),
    )
    .flatMap((call) => withKin(model, call));
}

/** Where one word does for two names, the other name is spelt out. */
function editFor({ source }: Model, occurrence: Occurrence, newName: string): Edit {
  const { start, end, name, definition, role } = occurrence;
  const isUnnamed =
    (definition.kind === "call" && !definition.node.alias) ||
    (definition.kind === "namespace" && !definition.node.namespace);
  if (isUnnamed && role === "definition") return { start: end, end, text: ` as ${newName}` };
  const parent = nodesAt(source.tree, start).at(-2);
  if (parent?.kind !== "CallInput" || !parent.shorthand) return { start, end, text: newName };
  return { start, end, text: role === "value" ? `${name} = ${newName}` : `${newName} = ${name}` };
}

/** The tree lacks what has a syntax error, and with it any use of the name there. */
function refuseUnreadable(model: Model, name: string): void {
  const [error] = model.source.diagnostics;
  if (error && model.source.text.includes(name))
    throw refusal(`fix the syntax error at ${placeOf(model, error)} first`);
}

function refuseChange(before: Model, after: Model, newName: string): void {
  // A fault in an import is that file's, and is described better there.
  const faultsOf = ({ diagnostics, tolerances }: Model): Model["diagnostics"] =>
    [...diagnostics, ...tolerances].filter(({ code }) => code !== "BrokenImport");
  const [old, now] = [faultsOf(before), faultsOf(after)];
  const count = (faults: typeof old, code: string): number =>
    faults.filter((fault) => fault.code === code).length;
  const fresh = now.filter(({ code }) => count(now, code) > count(old, code));
  const fault =
    fresh.find(({ message }) => !old.some((other) => other.message === message)) ?? fresh[0];
  if (fault)
    throw refusal(`that would bring a fault at ${placeOf(after, fault)}: ${fault.message}`);
  if (bindingsOf(before) !== bindingsOf(after))
    throw refusal(`\`${newName}\` would change what another name in ${basename(after.path)} means`);
}

/** What each use in a file stands for, in terms that a rename leaves alone. */
function bindingsOf(model: Model): string {
  const places = new Map<Definition, string>();
  for (const { path, definitions } of withImports([model]))
    definitions.forEach((definition, index) => places.set(definition, `${path} ${index}`));
  const uses = occurrencesIn(model).filter(({ role }) => role === "value" || role === "use");
  return uses
    .map(({ definition }) => places.get(definition))
    .sort()
    .join();
}

function placeOf({ path, source }: Model, { start }: Range): string {
  return `${basename(path)}:${source.positionAt(start).line}`;
}

function refusal(reason: string): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, `Nothing is renamed: ${reason}`);
}
