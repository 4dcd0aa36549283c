import type { Call, Declaration, Node, Task, Workflow } from "@wdl-lint/core";

/** A declaration or call, with the scatters and conditionals around it from the outside in. */
export interface Placed<Kind extends Node = Declaration | Call> {
  readonly node: Kind;
  readonly blocks: readonly Node[];
}

/** The inputs, private declarations and calls of a task or workflow, at any depth. */
export function statementsOf({ items }: Task | Workflow): Placed[] {
  const placed: Placed[] = [];
  const collect = (nodes: readonly Node[], blocks: readonly Node[]): void => {
    for (const node of nodes) {
      if (node.kind === "Declaration" || node.kind === "Call") placed.push({ node, blocks });
      else if (node.kind === "InputSection") collect(node.items, blocks);
      else if (node.kind === "Scatter") collect(node.body, [...blocks, node]);
      else if (node.kind === "Conditional")
        for (const { body } of node.clauses) collect(body, [...blocks, node]);
    }
  };
  collect(items, []);
  return placed;
}

export function nameOf(node: Declaration | Call): string {
  return (node.kind === "Declaration" ? node.name : (node.alias ?? node.target.at(-1)))?.name ?? "";
}
