import type { Draft } from "../draft.js";
import type { CallDefinition, Type, VariableDefinition } from "../model/model.js";
import { commonType } from "../model/types/common-type.js";
import { ANY, arrayOf, withOptional } from "../model/types/types.js";
import type { Conditional, ConditionalClause, Scatter } from "../syntax/tree.js";
import type { DeclaredVariable } from "./declarations.js";

/** The body of a scatter or of a conditional's clause. The workflow's own body is no block. */
export type Block =
  | { readonly node: Scatter; readonly variable: Draft<VariableDefinition> }
  | { readonly node: ConditionalClause; readonly of: Conditional };

export type Named = DeclaredVariable | CallDefinition;

/** A name's declaration or call, and where it stands. */
export interface Entry {
  readonly definition: Named;
  /** The blocks around the definition, from the outside in. */
  readonly blocks: readonly Block[];
  /** A call's type, by the depth from which it is seen. */
  types?: Type[];
}

export function sharedDepth(first: readonly Block[], second: readonly Block[]): number {
  let depth = 0;
  while (depth < first.length && first[depth] === second[depth]) depth++;
  return depth;
}

/** Whether two places lie in different clauses of one conditional, so that only one is reached. */
export function areAlternatives(first: readonly Block[], second: readonly Block[]): boolean {
  const depth = sharedDepth(first, second);
  const one = first[depth];
  const other = second[depth];
  return !!one && !!other && "of" in one && "of" in other && one.of === other.of;
}

export function typeFrom(entries: readonly Entry[], place: readonly Block[]): Type {
  const first = entries[0];
  if (!first) return ANY;
  const depth = sharedDepth(first.blocks, place);
  if (first.definition.kind === "variable" || entries.length > 1)
    return typeOutside(entries, depth);
  // Making a call's type takes as long as its callee has outputs, and each of them may be used.
  return ((first.types ??= [])[depth] ??= typeOutside(entries, depth));
}

/** The type of a name as seen from `depth` blocks down, where all its entries still lie together. */
export function typeOutside(entries: readonly Entry[], depth: number): Type {
  const first = entries[0];
  const block = first?.blocks[depth];
  if (!block) return first ? ownType(first.definition) : ANY;
  if (!("of" in block)) return widen(typeOutside(entries, depth + 1), arrayOf);
  const { clauses } = block.of;
  const types = clauses
    .map((clause) => entries.filter((entry) => entry.blocks[depth]?.node === clause))
    .filter((inClause) => inClause.length > 0)
    .map((inClause) => typeOutside(inClause, depth + 1));
  const type = types.reduce((one, other) => eitherOf(one, other) ?? ANY);
  const isCertain = types.length === clauses.length && !clauses.at(-1)?.condition;
  return isCertain ? type : widen(type, (inner) => withOptional(inner, true));
}

function ownType(definition: Named): Type {
  if (definition.kind === "variable") return definition.type;
  const { callee, name } = definition;
  if (!callee) return ANY;
  const members = new Map<string, Type>();
  for (const [output, { type }] of callee.outputs) members.set(output, type);
  return { kind: "Scoped", optional: false, name, members, callee };
}

/** A call stays a call outside a block: it is each of its outputs that changes. */
function widen(type: Type, change: (inner: Type) => Type): Type {
  if (type.kind !== "Scoped") return type.kind === "Any" ? type : change(type);
  return {
    ...type,
    members: new Map([...type.members].map(([name, inner]) => [name, change(inner)])),
  };
}

export function eitherOf(first: Type, second: Type): Type | undefined {
  if (first.kind === "Any" || second.kind === "Any") return ANY;
  if (first.kind !== "Scoped" || second.kind !== "Scoped") return commonType(first, second);
  const members = new Map<string, Type>();
  for (const [name, type] of [...first.members, ...second.members]) {
    const [one, other] = [first.members.get(name), second.members.get(name)];
    const either = one && other ? commonType(one, other) : withOptional(type, true);
    if (!either) return undefined;
    members.set(name, either);
  }
  return { ...first, members };
}
