import type { Definition, Model } from "@wdl-lint/core";
import type { DocumentHighlight, Location } from "vscode-languageserver";
import { withImports } from "../../with-imports.js";
import { realPath } from "../paths.js";
import { rangeIn } from "../text.js";
import type { Workspace } from "../workspace.js";
import { ownerOf } from "./documentation.js";
import { homeOf, occurrencesAt, occurrencesIn, type Occurrence } from "./occurrences.js";

/** A place in a file that the user asks about. */
export interface Cursor {
  readonly model: Model;
  readonly offset: number;
}

/** Where the name at the cursor is defined. An import leads to its file. */
export function definitionsAt(workspace: Workspace, { model, offset }: Cursor): Location[] {
  const found = occurrencesAt(model, offset);
  const uses = found.filter(({ role }) => role !== "definition");
  const { model: imported } =
    model.imports.find(({ node }) => node.start <= offset && offset <= node.uri.end) ?? {};
  if (imported) return [topOf(workspace, imported)];
  return (uses.length > 0 ? uses : found).map(({ definition }) => {
    if (definition.kind === "namespace" && definition.model)
      return topOf(workspace, definition.model);
    const home = homeOf(model, definition);
    return { uri: workspace.uriOf(home), range: rangeIn(home.source, definition.nameRange) };
  });
}

function topOf(workspace: Workspace, model: Model): Location {
  return { uri: workspace.uriOf(model), range: rangeIn(model.source, { start: 0, end: 0 }) };
}

export function highlightsAt({ model, offset }: Cursor): DocumentHighlight[] {
  const [target] = occurrencesAt(model, offset);
  const found = target ? occurrencesOf(model, withKin(model, target.definition)) : [];
  return found.map((occurrence) => ({ range: rangeIn(model.source, occurrence) }));
}

export async function referencesAt(
  workspace: Workspace,
  { model, offset }: Cursor,
  withDefinition: boolean,
): Promise<Location[]> {
  const [target] = occurrencesAt(model, offset);
  if (!target) return [];
  const definitions = withKin(model, target.definition);
  return (await modelsThatMayUse(workspace, model, target)).flatMap((user) => {
    const found = occurrencesOf(user, definitions).filter(
      ({ role }) => withDefinition || role !== "definition",
    );
    const uri = found.length > 0 ? workspace.uriOf(user) : "";
    return found.map((occurrence) => ({ uri, range: rangeIn(user.source, occurrence) }));
  });
}

/** The files that can see a definition, each once, however many links lead to it. */
export async function modelsThatMayUse(
  workspace: Workspace,
  model: Model,
  { definition, name }: Occurrence,
): Promise<Model[]> {
  const role = definition.kind === "variable" ? definition.role : definition.kind;
  if (role === "private" || role === "scatter" || role === "call") return [model];
  // A file may have a type under an alias, or pass it on, without a word of it.
  const isOfType = role === "struct" || role === "enum" || role === "member" || role === "choice";
  const paths = await workspace.filesNear(model.path, isOfType ? "" : name);
  const all = withImports(await workspace.modelsOf([model.path, ...paths]));
  const home = realPath(definition.path);
  const homes = new Set(all.filter(({ path }) => realPath(path) === home));
  const users = new Map<string, Model>();
  for (const user of all) {
    const path = realPath(user.path);
    if (!users.has(path) && withImports([user]).some((other) => homes.has(other)))
      users.set(path, user);
  }
  return [...users.values()];
}

/** The clauses of a conditional may each declare one name, which is then the same to its users. */
export function withKin(model: Model, definition: Definition): Definition[] {
  const kindOf = (other: Definition): string =>
    other.kind === "variable" ? other.role : other.kind;
  if (!["private", "call"].includes(kindOf(definition))) return [definition];
  return model.definitions.filter(
    (other) =>
      other.name === definition.name &&
      kindOf(other) === kindOf(definition) &&
      ownerOf(model, other) === ownerOf(model, definition),
  );
}

/** One for each place. The definitions may stem from another analysis of the same text. */
export function occurrencesOf(model: Model, definitions: readonly Definition[]): Occurrence[] {
  const found = occurrencesIn(model).filter(({ definition }) =>
    definitions.some((other) => isSame(definition, other)),
  );
  return found.filter(({ start }, index) => start !== found[index - 1]?.start);
}

export function isSame(first: Definition, second: Definition): boolean {
  return (
    first.nameRange.start === second.nameRange.start &&
    first.kind === second.kind &&
    (first.path === second.path || realPath(first.path) === realPath(second.path))
  );
}
