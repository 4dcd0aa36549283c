import {
  firstEndingAfter,
  type DocumentItem,
  type Model,
  type VariableDefinition,
} from "@wdl-lint/core";
import { isCompanion, isForOrdering } from "./companions.js";
import { unusedVariables } from "./usage.js";

/** Rules compare each unused name with its whole scope, so the number of those names is limited. */
const MOST_UNUSED = 30;

/** A task or workflow that has unused inputs or declarations. */
export interface Scope {
  readonly owner: DocumentItem;
  /** Companion files and inputs that only order calls are left out. */
  readonly unused: VariableDefinition[];
  /** Its inputs and private declarations. */
  readonly variables: VariableDefinition[];
}

const known = new WeakMap<Model, readonly Scope[]>();

export function scopesWithUnused(model: Model): readonly Scope[] {
  let scopes = known.get(model);
  if (!scopes) known.set(model, (scopes = findScopes(model)));
  return scopes;
}

function findScopes(model: Model): Scope[] {
  const { items } = model.source.tree;
  const scopes = new Map<number, Scope>();
  for (const variable of [
    ...unusedVariables(model, "input"),
    ...unusedVariables(model, "private"),
  ]) {
    if (isCompanion(variable.name, variable.type) || isForOrdering(variable.name, variable.type))
      continue;
    const index = firstEndingAfter(items, variable.node.start);
    const owner = items[index];
    if (!owner) continue;
    const scope = scopes.get(index) ?? { owner, unused: [], variables: [] };
    scopes.set(index, scope);
    if (scope.unused.length < MOST_UNUSED) scope.unused.push(variable);
  }
  for (const each of scopes.size > 0 ? model.definitions : []) {
    if (each.kind === "variable" && (each.role === "input" || each.role === "private"))
      scopes.get(firstEndingAfter(items, each.node.start))?.variables.push(each);
  }
  return [...scopes.values()];
}
