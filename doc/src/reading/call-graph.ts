import {
  walk,
  type Call,
  type ConditionalClause,
  type Declaration,
  type Node,
  type Scatter,
  type Workflow,
} from "@wdl-lint/core";
import { groupBy } from "../collections.js";

/** A scatter, or one clause of a conditional. */
export interface Block {
  readonly node: Scatter | ConditionalClause;
  readonly parent: Block | undefined;
  /** The clause before this one, whose condition must have failed. */
  readonly previous: Block | undefined;
}

/** A call or declaration, with the block in which it stands. */
export interface Step<Kind extends Call | Declaration = Call | Declaration> {
  readonly node: Kind;
  readonly name: string;
  readonly block: Block | undefined;
}

export interface Arrow {
  readonly from: Step<Call>;
  readonly to: Step<Call>;
}

export function stepsOf(workflow: Workflow): Step[] {
  const steps: Step[] = [];
  const gather = (items: readonly Node[], block: Block | undefined): void => {
    for (const node of items) {
      if (node.kind === "Call") {
        steps.push({ node, name: (node.alias ?? node.target.at(-1))?.name ?? "", block });
      } else if (node.kind === "Declaration") {
        steps.push({ node, name: node.name.name, block });
      } else if (node.kind === "InputSection") {
        gather(node.items, block);
      } else if (node.kind === "Scatter") {
        gather(node.body, { node, parent: block, previous: undefined });
      } else if (node.kind === "Conditional") {
        let previous: Block | undefined;
        for (const clause of node.clauses)
          gather(clause.body, (previous = { node: clause, parent: block, previous }));
      }
    }
  };
  gather(workflow.items, undefined);
  return steps;
}

export function isCall(step: Step): step is Step<Call> {
  return step.node.kind === "Call";
}

/** The blocks around a step, the outermost first. */
export function blocksAround(step: Step): Block[] {
  const blocks: Block[] = [];
  for (let { block } = step; block; block = block.parent) blocks.unshift(block);
  return blocks;
}

/** Which call waits for which, less every arrow that a path of others implies. */
export function arrowsOf(steps: readonly Step[]): Arrow[] {
  const needsOf = needsAmong(steps);
  const calls = steps.filter(isCall);
  const direct = new Map(
    calls.map((call) => {
      const needs = reachable<Step | Block>(call, (item) =>
        item !== call && "name" in item && isCall(item) ? [] : needsOf(item),
      );
      return [call, calls.filter((other) => other !== call && needs.has(other))];
    }),
  );
  const earlier = new Map(
    calls.map((call) => [call, reachable(call, (other) => direct.get(other) ?? [])]),
  );
  // Calls that wait for each other, which is an error, imply nothing.
  const precedes = (first: Step<Call>, second: Step<Call>): boolean =>
    !!earlier.get(second)?.has(first) && !earlier.get(first)?.has(second);
  return [...direct].flatMap(([to, needs]) =>
    needs
      .filter((from) => !needs.some((via) => precedes(from, via) && precedes(via, to)))
      .map((from) => ({ from, to })),
  );
}

/** Gives what a step or block cannot begin without. Names are looked up by their spelling alone. */
function needsAmong(steps: readonly Step[]): (item: Step | Block) => readonly (Step | Block)[] {
  const byName = groupBy(steps, ({ name }) => name);
  // The clauses of a conditional may each define a name. Inside one of them, its own is meant.
  const meaningsOf = (name: string, { start }: Node): Step[] => {
    const all = byName.get(name) ?? [];
    const near = all.filter(
      ({ block }) => block && block.node.start < start && start < block.node.end,
    );
    return near.length > 0 ? near : all;
  };

  const known = new Map<Step | Block, (Step | Block)[]>();
  return (item) => {
    const found = known.get(item);
    if (found) return found;
    const around = "name" in item ? [item.block] : [item.parent, item.previous];
    const needs: (Step | Block)[] = around.filter((block) => block !== undefined);
    for (const part of partsRead(item.node)) {
      if (part.kind === "Identifier") needs.push(...meaningsOf(part.name, part));
      walk(part, (node) => {
        if (node.kind === "NameReference") needs.push(...meaningsOf(node.name, node));
      });
    }
    known.set(item, needs);
    return needs;
  };
}

function partsRead(node: (Step | Block)["node"]): readonly Node[] {
  switch (node.kind) {
    case "Call":
      return [...node.after, ...node.inputs];
    case "Declaration":
      return node.value ? [node.value] : [];
    case "Scatter":
      return [node.collection];
    case "ConditionalClause":
      return node.condition ? [node.condition] : [];
  }
}

function reachable<Item>(start: Item, next: (item: Item) => readonly Item[]): Set<Item> {
  const found = new Set(next(start));
  // A set's iterator also visits what is added on the way.
  for (const item of found) for (const other of next(item)) found.add(other);
  return found;
}
