import type { Definition, Model, Name, VariableDefinition } from "@wdl-lint/core";

/**
 * Whether nothing refers to a definition of the file. A name that the checker could not resolve
 * may be a misspelt use of it, and has its own error, so nothing near one counts as unused.
 */
export function isUnused(model: Model, definition: Definition): boolean {
  const references = model.referencesTo(definition);
  // A call that sets a task's input refers to it, but does not use it.
  const isUse = ({ kind }: Name): boolean =>
    definition.kind !== "variable" || kind === "NameReference";
  if (references.some(isUse)) return false;
  if (model.diagnostics.length === 0) return true;
  const { start } = definition.node;
  const { tree } = model.source;
  const owner = tree.items.find((item) => item.start <= start && start < item.end);
  const around = owner?.kind === "Import" ? tree : (owner ?? tree);
  return !model.diagnostics.some(
    (error) =>
      around.start <= error.start &&
      error.start < around.end &&
      (error.code === "DuplicateName"
        ? definition.kind !== "variable" || model.source.textOf(error) === definition.name
        : error.code === "UnknownName" || error.code === "InvalidStructure"),
  );
}

/** The unused declarations of one role. The command uses an `env` one without a placeholder. */
export function unusedVariables(model: Model, role: "input" | "private"): VariableDefinition[] {
  return model.definitions.filter(
    (definition): definition is VariableDefinition =>
      definition.kind === "variable" &&
      definition.role === role &&
      !(definition.node.kind === "Declaration" && definition.node.env) &&
      isUnused(model, definition),
  );
}
