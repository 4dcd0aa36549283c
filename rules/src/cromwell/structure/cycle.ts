import type { Model, Name, Node, Task, Workflow } from "@wdl-lint/core";
import { inWorkflow } from "../../examples.js";
import { referencesIn } from "../../source/expressions.js";
import { cromwellRule } from "../dialect.js";
import { statementsOf } from "./statements.js";

/** A use of a name, as an edge between two statements of the same body. */
interface Use {
  readonly from: Node;
  readonly to: Node;
  readonly at: Name;
}

export const CromwellCycle = cromwellRule({
  meta: {
    description: "No scatter or conditional depends on its own results.",
    explanation:
      "Cromwell treats a whole scatter or `if` block as one step. If a statement outside the block uses one of its results, nothing inside the block can use that statement. Split the block into two.",
    examples: {
      bad: inWorkflow(
        "1.0",
        "scatter (n in [1, 2]) {",
        "    Int reads = n * 10",
        "    Int share = reads / lanes",
        "}",
        "Int lanes = length(reads)",
      ),
      good: inWorkflow(
        "1.0",
        "scatter (n in [1, 2]) { Int reads = n * 10 }",
        "Int lanes = length(reads)",
        "scatter (count in reads) { Int share = count / lanes }",
      ),
    },
    messages: {
      cycle:
        "`{{name}}` depends on this {{block}}, and Cromwell rejects that as a cycle because it treats the block as one step; move this statement into a second {{block}}",
    },
  },
  create({ model, report }) {
    if (!model.workflow || model.diagnostics.some(({ code }) => code === "DependencyCycle")) return;
    const uses = usesIn(model, model.workflow.node);
    for (const { from, at } of closingUses(uses)) {
      const block = from.kind === "Scatter" ? "scatter" : "`if` block";
      report({ at, messageId: "cycle", data: { name: at.name, block } });
    }
  },
});

function usesIn(model: Model, workflow: Task | Workflow): Use[] {
  const paths = new Map<Node, readonly Node[]>();
  const parts: [expression: Node, path: readonly Node[]][] = [];
  for (const { node, blocks } of statementsOf(workflow)) {
    const path = [...blocks, node];
    paths.set(node, path);
    parts.push([node, path]);
    blocks.forEach((block, depth) => {
      if (paths.has(block)) return;
      paths.set(block, blocks.slice(0, depth + 1));
      const head =
        block.kind === "Scatter"
          ? block.collection
          : block.kind === "Conditional" && block.clauses[0]?.condition;
      if (head) parts.push([head, blocks.slice(0, depth + 1)]);
    });
  }
  if (parts.every(([, path]) => path.length === 1)) return [];
  return parts.flatMap(([part, path]) =>
    [...referencesIn(part), ...(part.kind === "Call" ? part.after : [])].flatMap((at) => {
      const definition = model.definitionOf(at);
      const other = (definition && paths.get(definition.node)) ?? [];
      const depth = path.findIndex((node, index) => node !== other[index]);
      const [from, to] = [path[depth], other[depth]];
      return from && to ? { from, to, at } : [];
    }),
  );
}

/** For each block that is part of a cycle, the first use in it that leads back to it. */
function closingUses(uses: readonly Use[]): Use[] {
  // A cycle needs a use of something further down.
  if (uses.every(({ from, to }) => to.start < from.start)) return [];
  const usesFrom = new Map<Node, Use[]>();
  for (const { from } of uses) usesFrom.set(from, []);
  for (const use of uses) usesFrom.get(use.from)?.push(use);
  return [...usesFrom].flatMap(([block, own]) => {
    if (block.kind !== "Scatter" && block.kind !== "Conditional") return [];
    const reached = new Set<Node>();
    const leadsBack = ({ to }: Use): boolean => {
      const pending = [to];
      for (const node of pending) {
        if (node === block) return true;
        if (reached.has(node)) continue;
        reached.add(node);
        for (const use of usesFrom.get(node) ?? []) pending.push(use.to);
      }
      return false;
    };
    return own.find(leadsBack) ?? [];
  });
}
