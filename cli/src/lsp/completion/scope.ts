import {
  isAtLeast,
  nodesAt,
  type CallDefinition,
  type Model,
  type Node,
  type Range,
  type VariableDefinition,
} from "@wdl-lint/core";

export type Named = VariableDefinition | CallDefinition;

/** The declarations and calls of the task, workflow or struct that `ancestors` lead into. */
export function namedIn({ definitions }: Model, [, owner]: readonly Node[]): Named[] {
  return definitions
    .filter((definition) => definition.kind === "variable" || definition.kind === "call")
    .filter(({ node }) => owner && holds(owner, node));
}

/** Those that an expression can use at the end of `ancestors`. */
export function namesInScope(model: Model, ancestors: readonly Node[]): Named[] {
  const place = ancestors.at(-1) ?? model.source.tree;
  const isInOutputs = ancestors.some(({ kind }) => kind === "OutputSection");
  return namedIn(model, ancestors).filter((named) => {
    const { node } = named;
    if (node.kind === "Scatter") return holds(node, place) && !holds(node.collection, place);
    // Nothing can be made of itself.
    if (holds(node, place)) return false;
    if (named.kind === "variable" && named.role === "output") return isInOutputs;
    return !nodesAt(model.source.tree, node.start).some((block) => excludes(block, node, place));
  });
}

/** Whether `place` is in another clause of a conditional, or in the header that `node` waits for. */
function excludes(block: Node, node: Node, place: Node): boolean {
  if (block.kind === "Scatter") return holds(block.collection, place);
  if (block.kind !== "Conditional" || !holds(block, place)) return false;
  return !block.clauses.some(
    (clause) =>
      holds(clause, node) &&
      holds(clause, place) &&
      !(clause.condition && holds(clause.condition, place)),
  );
}

export function hasTaskVariable({ source }: Model, [, owner, section]: readonly Node[]): boolean {
  if (owner?.kind !== "Task" || !section) return false;
  if (section.kind === "CommandSection" || section.kind === "OutputSection")
    return isAtLeast(source.version, "1.2");
  return "attributes" in section && isAtLeast(source.version, "1.3");
}

function holds(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
