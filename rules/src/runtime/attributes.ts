import {
  sectionOf,
  type Attribute,
  type Model,
  type Node,
  type Task,
  type VariableDefinition,
  type Visitors,
} from "@wdl-lint/core";
import { referencesIn } from "../source/expressions.js";

/** A task's `runtime` or `requirements`, whichever it has. */
export function requirementsOf(task: Task): readonly Attribute[] {
  return (
    (sectionOf(task, "RequirementsSection") ?? sectionOf(task, "RuntimeSection"))?.attributes ?? []
  );
}

export function visitingRequirements(visit: (attribute: Attribute) => void): Visitors {
  return { Task: (task) => requirementsOf(task).forEach(visit) };
}

export function isContainer({ key }: Attribute): boolean {
  return key.name === "container" || key.name === "docker";
}

/** The declarations that some nodes use, directly or through other declarations. */
export function variablesBehind(model: Model, ...nodes: Node[]): Set<VariableDefinition> {
  const found = new Set<VariableDefinition>();
  const pending = [...nodes];
  for (const next of pending) {
    for (const reference of referencesIn(next)) {
      const definition = model.definitionOf(reference);
      if (definition?.kind !== "variable" || found.has(definition)) continue;
      found.add(definition);
      if (definition.node.kind === "Declaration" && definition.node.value)
        pending.push(definition.node.value);
    }
  }
  return found;
}
