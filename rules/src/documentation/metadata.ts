import {
  sectionOf,
  type Declaration,
  type MetaEntry,
  type MetaValue,
  type Struct,
  type Task,
  type Workflow,
} from "@wdl-lint/core";
import { isSameOrder } from "../sorting/reorder.js";

/** What can have `meta` and `parameter_meta`. */
export type Documented = Task | Workflow | Struct;

export const DOCUMENTED = ["Task", "Workflow", "Struct"] as const;

export function entryOf(
  owner: { readonly entries: readonly MetaEntry[] } | MetaValue | undefined,
  key: string,
): MetaEntry | undefined {
  return owner && "entries" in owner
    ? owner.entries.find((entry) => entry.key.name === key)
    : undefined;
}

/** The inputs, or a struct's members. In draft-2 they stand outside any section. */
export function parametersOf(definition: Documented, isDraft: boolean): readonly Declaration[] {
  const items: Documented["items"][number][] = [...definition.items];
  if (definition.kind === "Struct" || isDraft)
    return items.filter((item) => item.kind === "Declaration");
  return sectionOf(definition, "InputSection")?.items ?? [];
}

export function outputsOf(definition: Documented): Declaration[] {
  return (sectionOf(definition, "OutputSection")?.items ?? []).filter(
    (item) => item.kind === "Declaration",
  );
}

/** The entries of `parameter_meta` and of `meta.outputs`, each of which describes one parameter. */
export function parameterEntriesOf(definition: Documented): MetaEntry[] {
  const outputs = entryOf(sectionOf(definition, "MetaSection"), "outputs")?.value;
  return [
    ...(outputs?.kind === "MetaObject" ? outputs.entries : []),
    ...(sectionOf(definition, "ParameterMetaSection")?.entries ?? []),
  ];
}

/** An entry is its own description, or an object that has one. */
export function descriptionOf({ value }: MetaEntry): MetaValue | undefined {
  return value.kind === "MetaObject" ? entryOf(value, "description")?.value : value;
}

export interface Comparison {
  readonly missing: readonly Declaration[];
  readonly extra: readonly MetaEntry[];
  /** The entries in the order of the declarations, if that is another. Extra ones stay in place. */
  readonly sorted: readonly MetaEntry[] | undefined;
}

export function compare(
  declarations: readonly Declaration[],
  entries: readonly MetaEntry[],
): Comparison {
  const places = new Map(declarations.map(({ name }, index) => [name.name, index]));
  const keys = new Set(entries.map(({ key }) => key.name));
  const placeOf = ({ key }: MetaEntry): number => places.get(key.name) ?? -1;
  const missing = declarations.filter(({ name }) => !keys.has(name.name));
  const extra = entries.filter((entry) => placeOf(entry) < 0);
  const known = entries.filter((entry) => placeOf(entry) >= 0);
  const inOrder = known.toSorted((a, b) => placeOf(a) - placeOf(b));
  if (isSameOrder(known, inOrder)) return { missing, extra, sorted: undefined };
  let next = 0;
  const sorted = entries.map((entry) => (placeOf(entry) < 0 ? entry : (inOrder[next++] ?? entry)));
  return { missing, extra, sorted };
}
