import type { CallableDefinition, Declaration, Model, VariableDefinition } from "@wdl-lint/core";

export interface Declared extends VariableDefinition {
  readonly node: Declaration;
}

const known = new WeakMap<CallableDefinition, readonly Declared[]>();

/** All declarations of a task or workflow, its inputs and outputs included. */
export function declarationsOf(model: Model, callable: CallableDefinition): readonly Declared[] {
  let all = known.get(callable);
  if (!all) {
    const { start, end } = callable.node;
    all = model.definitions.filter(
      (definition): definition is Declared =>
        definition.node.kind === "Declaration" &&
        start < definition.node.start &&
        definition.node.end < end,
    );
    known.set(callable, all);
  }
  return all;
}

/** Engines take a private declaration without a value for an input, and the checker tolerates it. */
export function isInput({ role, node }: Declared): boolean {
  return role === "input" || (role === "private" && !node.value);
}

export function isRequired({ node, type }: Declared): boolean {
  return !node.value && !type.optional;
}
