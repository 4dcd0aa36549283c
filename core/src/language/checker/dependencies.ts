import type { Range } from "../../text/range.js";
import { chainOf } from "../../text/wording.js";
import type { VariableDefinition } from "../model/model.js";
import type { Call, ConditionalClause, Declaration, Scatter } from "../syntax/tree.js";
import { noteAt, type FileContext } from "./file-context.js";
import { componentsOf, cycleThrough } from "./graph.js";

/** What is evaluated as one: a declaration, a call, or the head of a block. */
export type Step = Declaration | Call | Scatter | ConditionalClause;

interface Edge {
  readonly from: Step;
  readonly to: Step;
  /** The reference, unless the edge only says that `from` stands inside the block `to`. */
  readonly at: Range | undefined;
}

/** What each step of a task or workflow waits for. */
export class Dependencies {
  /** The step whose expressions are being checked. */
  current: Step | undefined;
  readonly #edges: Edge[] = [];
  #looksAhead = false;

  add(to: Step, at?: Range): void {
    const from = this.current;
    if (!from) return;
    this.#edges.push({ from, to, at });
    if (to.start >= from.start) this.#looksAhead = true;
  }

  reportCycles(file: FileContext, inputs: ReadonlyMap<string, VariableDefinition>): void {
    // Edges that all point back in the text cannot form a cycle, and that is the common case.
    if (!this.#looksAhead) return;
    const edgesFrom = new Map<Step, Edge[]>();
    for (const edge of this.#edges) {
      const { from, to, at } = edge;
      const name = from === to && from.kind === "Declaration" ? from.name.name : "";
      if (at && file.isCromwellDialect && inputs.get(name)?.node === from) {
        const message = `the default of \`${name}\` depends on itself, so the run fails unless the input is set; remove the default`;
        file.tolerate("CircularDefault", at, message);
        continue;
      }
      const edges = edgesFrom.get(from);
      if (edges) edges.push(edge);
      else edgesFrom.set(from, [edge]);
    }
    const successorsOf = (step: Step): Step[] => (edgesFrom.get(step) ?? []).map(({ to }) => to);
    for (const component of componentsOf(edgesFrom.keys(), successorsOf)) {
      const members = new Set(component);
      // The last step is the one that a reader sees close the cycle.
      const last = component.reduce((a, b) => (a.start > b.start ? a : b));
      const cycle = cycleThrough(last, (step) =>
        successorsOf(step).filter((to) => members.has(to)),
      );
      if (cycle) report(file, [...cycle, last], edgesFrom);
    }
  }
}

function report(file: FileContext, cycle: Step[], edgesFrom: ReadonlyMap<Step, Edge[]>): void {
  const references = cycle.flatMap(
    (step, index) => edgesFrom.get(step)?.find(({ to }) => to === cycle[index + 1])?.at ?? [],
  );
  const [opening] = references;
  const closing = references.at(-1);
  if (!opening || !closing) return;
  const message = `these wait for each other, so none can be evaluated: ${chainOf(cycle.map(nameOf))}`;
  if (opening === closing && cycle.length === 2) {
    file.error("DependencyCycle", opening, `\`${file.source.textOf(opening)}\` depends on itself`);
  } else {
    file.error("DependencyCycle", opening, message, noteAt(closing, "this leads back to it"));
  }
}

function nameOf(step: Step): string {
  switch (step.kind) {
    case "Declaration":
      return step.name.name;
    case "Call":
      return `call ${(step.alias ?? step.target.at(-1))?.name ?? ""}`;
    case "Scatter":
      return `scatter (${step.variable.name})`;
    case "ConditionalClause":
      return step.condition ? "if" : "else";
  }
}
