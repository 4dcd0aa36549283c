import { isDeepStrictEqual } from "node:util";
import { isAtLeast, sectionOf, walk, type Definition, type Model, type Node } from "@wdl-lint/core";
import type { Place } from "../../messages/errors.js";
import { callsOf, modelOf, type Program } from "../../program/program.js";
import type { Language } from "../../values/printing.js";

const MOST_NOTES = 3;

/** The expressions whose value was not the one that Cromwell gives, each with what Cromwell does. */
const differences = new WeakMap<Node, string>();

/** The two ways to evaluate an expression. */
export interface Alternatives<Result> {
  readonly wdl: () => Result;
  readonly cromwell: () => Result;
  /** Completes a sentence that starts with "Cromwell". */
  readonly how: string;
}

/** Returns the result for the run's dialect. A difference is recorded, in case the run fails later. */
export function inDialect<Result>(
  { dialect, version }: Language,
  node: Node,
  { wdl, cromwell, how }: Alternatives<Result>,
): Result {
  if (dialect === "cromwell") return cromwell();
  // Cromwell does not read WDL 1.2, so such a pipeline was not written for it.
  if (isAtLeast(version, "1.2") || differences.has(node)) return wdl();
  const [ours, theirs] = [attempt(wdl), attempt(cromwell)];
  if ("result" in theirs && !isDeepStrictEqual(ours, theirs)) differences.set(node, how);
  if ("error" in ours) throw ours.error;
  return ours.result;
}

function attempt<Result>(evaluate: () => Result): { result: Result } | { error: unknown } {
  try {
    return { result: evaluate() };
  } catch (error) {
    return { error };
  }
}

/** Further lines for an error, if what failed depends on a value that Cromwell computes differently. */
export function dialectNotes(program: Program, place: Place | undefined): string[] {
  if (!place) return [];
  const notes: string[] = [];
  const pending = new Map(failedNodesAt(place).map((node) => [node, place.model]));
  for (const [root, model] of pending) {
    walk(root, (node) => {
      const how = differences.get(node);
      if (how !== undefined) {
        const { line, column } = model.source.positionAt(node.start);
        notes.push(`  note: at ${model.path}:${line}:${column}, Cromwell ${how}`);
      }
      if (node.kind !== "NameReference" && node.kind !== "Identifier") return;
      for (const source of sourcesOf(program, model.definitionOf(node))) pending.set(...source);
    });
  }
  if (notes.length === 0) return [];
  return [
    ...[...new Set(notes)].slice(0, MOST_NOTES),
    "  if this pipeline was written for Cromwell, set `run.dialect: cromwell` in the config",
  ];
}

/** A failed command is reported at the name of its task. */
function failedNodesAt({ model, range }: Place): Node[] {
  const task = [...model.tasks.values()].find(({ nameRange }) => nameRange === range);
  const command = task && sectionOf(task.node, "CommandSection");
  if (command) return [command];
  const nodes: Node[] = [];
  for (const { node: callable } of [...model.tasks.values(), model.workflow ?? []].flat())
    walk(callable, (node) => {
      if (node.start === range.start && node.end === range.end) nodes.push(node);
    });
  return nodes;
}

/** The expressions from which a variable gets its value. */
function sourcesOf(program: Program, definition: Definition | undefined): [Node, Model][] {
  if (definition?.kind !== "variable") return [];
  const { node, name } = definition;
  const own = node.kind === "Scatter" ? node.collection : node.value;
  const sources: [Node, Model][] = own ? [[own, modelOf(program, definition)]] : [];
  for (const model of program.models.values()) {
    for (const { callee, node: call } of callsOf(model)) {
      if (callee.inputs.get(name) !== definition) continue;
      const input = call.inputs.find((given) => given.name.name === name);
      if (input) sources.push([input.value, model]);
    }
  }
  return sources;
}
