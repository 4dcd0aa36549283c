import {
  nodesAt,
  type Definition,
  type Edit,
  type Expression,
  type Model,
  type NameReference,
  type Node,
} from "@wdl-lint/core";
import { insert, unlessCommented } from "../source/edits.js";
import { referencesIn } from "../source/expressions.js";
import { fitsPlaceholder } from "./grammar/placeholder.js";
import { isPrimitive } from "./types/relations.js";

// In a task's inputs and private declarations, Cromwell does not see a default that uses a name.
// It gives such an input an optional type there, and no value unless the caller sets one.

/** The default of an input, if it uses a name. */
export function computedDefaultOf(definition: Definition | undefined): Expression | undefined {
  if (definition?.kind !== "variable" || definition.role !== "input") return undefined;
  const value = definition.node.kind === "Declaration" ? definition.node.value : undefined;
  return value && referencesIn(value).length > 0 ? value : undefined;
}

/** The uses of inputs with computed defaults in an expression. */
export function computedInputsIn(model: Model, expression: Expression): NameReference[] {
  return referencesIn(expression).filter((name) => computedDefaultOf(model.definitionOf(name)));
}

export function isInTaskDeclaration([, owner, item]: readonly Node[]): boolean {
  return owner?.kind === "Task" && (item?.kind === "Declaration" || item?.kind === "InputSection");
}

/** Whether the last of these nested nodes is an element of `select_first([…])`, but not its last. */
export function hasFallback(path: readonly Node[]): boolean {
  const [call, array, element] = path.slice(-3);
  return (
    call?.kind === "FunctionCall" &&
    call.name.name === "select_first" &&
    array?.kind === "ArrayLiteral" &&
    array.elements.at(-1) !== element
  );
}

/** Turns `name` into `select_first([name, default])`, which has the same value in every engine. */
export function withDefault(model: Model, name: NameReference): Edit[] | undefined {
  const { source } = model;
  const value = computedDefaultOf(model.definitionOf(name));
  // A copy of such a default would need the same fix again, or could not be in a placeholder.
  if (!value || computedInputsIn(model, value).length > 0) return undefined;
  // Cromwell would forget the type of a struct in the list.
  if (!isPrimitive(model.typeOf(name))) return undefined;
  const isInString = nodesAt(source.tree, name.start).some(({ kind }) => kind === "Placeholder");
  const text = source.textOf(value);
  if (isInString && (!fitsPlaceholder(value) || /[\r\n]/.test(text))) return undefined;
  return unlessCommented(source, value, [
    insert(name.start, "select_first(["),
    insert(name.end, `, ${text}])`),
  ]);
}
