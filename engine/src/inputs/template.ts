import {
  childrenOf,
  typeName,
  type CallableDefinition,
  type Node,
  type Type,
} from "@wdl-lint/core";
import { blankFor, parametersOf } from "@wdl-lint/core/inputs";
import { NO_URLS } from "../evaluation/downloads.js";
import { evaluateAs } from "../evaluation/evaluate.js";
import { RunError } from "../messages/errors.js";
import type { Declared } from "../program/declarations.js";
import { below, type Program } from "../program/program.js";
import { objectOf, pairOf, pathsIn, type ObjectValue, type Value } from "../values/value.js";

export interface TemplateOptions {
  readonly nestedInputs?: boolean;
  readonly hideDefaults?: boolean;
}

/**
 * The inputs of a target, the required ones first. Once its blanks are filled in it means the same
 * as those alone, so a default that is computed, or is a path, stands under a comment key.
 */
export function templateOf(
  program: Program,
  target: CallableDefinition,
  options: TemplateOptions,
): ObjectValue {
  const required: [string, Value][] = [];
  const others: [string, Value][] = [];
  for (const [path, { definition: declared, isRequired, refusal }] of parametersOf(
    program.root,
    target,
  ).inputs) {
    const key = below(target.name, path);
    if (refusal !== undefined) continue;
    if (isRequired) required.push([key, exampleOf(declared.type)]);
    else if (!options.hideDefaults && (options.nestedInputs || !path.includes(".")))
      others.push(entryOf(program, key, declared));
  }
  return objectOf([...required, ...others]);
}

function exampleOf(type: Type): Value {
  if (type.optional) return null;
  switch (type.kind) {
    case "Array":
      return [exampleOf(type.element)];
    case "Map":
      return objectOf([[blankFor(type.key), exampleOf(type.value)]]);
    case "Pair":
      return pairOf(exampleOf(type.left), exampleOf(type.right));
    case "Struct":
      return objectOf(
        Array.from(type.definition.members, ([name, member]) => [name, exampleOf(member.type)]),
      );
    default:
      return blankFor(type);
  }
}

function entryOf(program: Program, key: string, { node, type, path }: Declared): [string, Value] {
  const { models, root } = program;
  const model = models.get(path) ?? root;
  if (!node.value) return [key, null];
  try {
    if (!callsFunction(node.value)) {
      const valueOf = (): never => {
        throw new RunError("this default is computed");
      };
      const site = {
        model,
        version: model.source.version,
        valueOf,
        models,
        bases: ["/"],
        tmp: "",
        dialect: "wdl",
        downloads: NO_URLS,
      } as const;
      const value = evaluateAs(site, node.value, type);
      if (pathsIn(value).length === 0) return [key, value];
    }
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
  }
  return [`#${key}`, `${typeName(type)} = ${model.source.textOf(node.value).replace(/\s+/g, " ")}`];
}

/** A function may read or write a file. */
function callsFunction(node: Node): boolean {
  return node.kind === "FunctionCall" || childrenOf(node).some(callsFunction);
}
