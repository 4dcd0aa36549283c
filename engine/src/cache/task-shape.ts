import {
  sectionOf,
  typeName,
  type CallableDefinition,
  type Model,
  type Node,
  type Type,
} from "@wdl-lint/core";
import { referencesIn } from "../execution/names.js";
import { declarationsOf, type Declared } from "../program/declarations.js";

/** What the call cache needs to know of a task's source. */
export interface TaskShape {
  readonly isVolatile: boolean;
  /** Its outputs' types and expressions, without white space and comments. */
  readonly outputs: readonly string[];
  /** The declarations that the outputs use. */
  readonly usedByOutputs: readonly Declared[];
  readonly outputsUseTask: boolean;
  /** The declarations from which its resources are worked out. */
  readonly usedForResources: ReadonlySet<Declared>;
}

const known = new WeakMap<CallableDefinition, TaskShape>();

export function shapeOf(model: Model, task: CallableDefinition): TaskShape {
  let shape = known.get(task);
  if (!shape) known.set(task, (shape = examine(model, task)));
  return shape;
}

function examine(model: Model, task: CallableDefinition): TaskShape {
  const declarations = declarationsOf(model, task);
  const usedIn = (node: Node): Declared[] =>
    referencesIn(model, node).flatMap((reference) =>
      declarations.filter((declared) => declared === model.definitionOf(reference)),
    );
  const items: readonly Node[] = task.node.items;
  const usedForResources = new Set(
    items
      .filter(({ kind }) => /^(?:Runtime|Requirements|Hints)Section$/.test(kind))
      .flatMap(usedIn),
  );
  for (const { node } of usedForResources)
    usedIn(node).forEach((other) => usedForResources.add(other));
  const outputs = declarations.filter(({ role }) => role === "output");
  const volatile = sectionOf(task.node, "MetaSection")?.entries.find(
    ({ key }) => key.name === "volatile",
  );
  return {
    isVolatile: volatile !== undefined && /^["']?true/.test(model.source.textOf(volatile.value)),
    outputs: outputs.flatMap(({ node: { start, end }, type }) => [
      ...membersIn(type),
      ...model.source.tokens
        .filter((token) => start <= token.start && token.end <= end)
        .map(({ kind, text }) => (kind === "punctuation" && text === "'" ? '"' : text)),
    ]),
    usedByOutputs: outputs
      .flatMap(({ node }) => usedIn(node))
      .filter(({ role }) => role !== "output"),
    outputsUseTask: outputs.some(({ node }) =>
      referencesIn(model, node).some(({ name }) => name === "task"),
    ),
    usedForResources,
  };
}

/** The members of the structs in a type, which its name does not tell. */
function membersIn(type: Type): string[] {
  if (type.kind === "Array") return membersIn(type.element);
  if (type.kind === "Map") return membersIn(type.value);
  if (type.kind === "Pair") return [type.left, type.right].flatMap(membersIn);
  if (type.kind !== "Struct") return [];
  return [...type.definition.members].flatMap(([name, member]) => [
    `${typeName(member.type)} ${name}`,
    ...membersIn(member.type),
  ]);
}
