import { stringValue } from "./strings.js";
import type { Declaration, Import, Node, TypeAnnotation } from "./tree.js";
import type { Version } from "./versions.js";

/** The two published style guides. */
export type HouseStyle = "stjude" | "wdltools";

/** Imports in the order of their paths' code units, as `LC_COLLATE=C sort` has it. */
export function sortImports(imports: readonly Import[]): Import[] {
  const pathOf = ({ uri }: Import): string => stringValue(uri) ?? "";
  return imports.toSorted((a, b) => Number(pathOf(a) > pathOf(b)) - Number(pathOf(a) < pathOf(b)));
}

/** Inputs that are required, then optional, then with a default; within each, by their types. */
export function sortInputs(inputs: readonly Declaration[]): Declaration[] {
  const groupOf = ({ type, value }: Declaration): number =>
    value ? (type.optional ? 2 : 3) : type.optional ? 1 : 0;
  return inputs.toSorted((a, b) => groupOf(a) - groupOf(b) || compareTypes(a.type, b.type));
}

const TYPES = "File Directory Array+ Array struct Object Map Pair String Boolean Float Int".split(
  " ",
);

function compareTypes(first: TypeAnnotation, second: TypeAnnotation): number {
  const rankOf = ({ name, nonEmpty }: TypeAnnotation): number => {
    const spelling = nonEmpty ? "Array+" : name.name;
    return TYPES.indexOf(TYPES.includes(spelling) ? spelling : "struct");
  };
  return first.parameters.reduce(
    (order, inner, index) => order || compareTypes(inner, second.parameters[index] ?? inner),
    rankOf(first) - rankOf(second),
  );
}

const WORK = [
  "InputSection",
  "body",
  "CommandSection",
  "OutputSection",
  "RuntimeSection",
  "RequirementsSection",
  "HintsSection",
];
const METADATA = ["MetaSection", "ParameterMetaSection"];
const SECTIONS = { stjude: [...METADATA, ...WORK], wdltools: [...WORK, ...METADATA] };

/**
 * The items of a task, workflow or struct by section. Statements keep their own order. In a draft-2
 * task the declarations come first, because Cromwell accepts them nowhere else.
 */
export function sortSections<Item extends Node>(
  items: readonly Item[],
  style: HouseStyle,
  version?: Version,
): Item[] {
  const isDraftTask = version === "draft-2" && items.some(({ kind }) => kind === "CommandSection");
  const order = isDraftTask ? ["body", ...SECTIONS[style]] : SECTIONS[style];
  const rankOf = ({ kind }: Item): number => order.indexOf(order.includes(kind) ? kind : "body");
  return items.toSorted((a, b) => rankOf(a) - rankOf(b));
}
