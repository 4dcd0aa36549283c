import { buffer } from "node:stream/consumers";
import {
  nodesMatching,
  typeName,
  type CommandContext,
  type Expression,
  type Model,
  type Node,
  type TypeAnnotation,
} from "@wdl-lint/core";
import { EXIT, UsageError } from "../exit.js";
import { modelOfFile } from "./one-file.js";

/** `wdl-lint ast`. A file with errors still has a tree, of the parts that could be parsed. */
export default async function printTree({
  arguments: [given = ""],
  options,
  linter,
  output,
}: CommandContext): Promise<number> {
  const file = given === "-" ? { path: "stdin.wdl", text: await buffer(process.stdin) } : given;
  // Only types need the imports.
  const model = await modelOfFile(linter, file, !options.types || Boolean(options.offline));
  const { source } = model;
  const errors = options.types ? model.diagnostics : source.diagnostics;
  await output.showErrors(model, errors);
  const { selector } = options;
  const shown = typeof selector === "string" ? select(source.tree, selector) : source.tree;
  const types = options.types ? typesOf(model) : new Map<unknown, string>();
  const replace = (_: string, value: unknown): unknown => {
    if (typeof value === "bigint")
      return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
    return types.has(value) ? { ...(value as Node), resolvedType: types.get(value) } : value;
  };
  // JSON leaves these control characters as they are, but a terminal would obey them.
  const json = JSON.stringify(shown, replace, 2).replace(
    /[\x7f-\x9f]/g,
    (character) => `\\u00${character.charCodeAt(0).toString(16)}`,
  );
  output.print(`${json}\n`);
  return errors.length > 0 ? EXIT.failed : EXIT.passed;
}

function typesOf(model: Model): Map<unknown, string> {
  const nodes = nodesMatching(model.source.tree, ":expression:not(MetaEntry *), TypeAnnotation");
  // The selector matches only these kinds.
  const typed = nodes as (Expression | TypeAnnotation)[];
  return new Map(typed.map((node) => [node, typeName(model.typeOf(node))]));
}

function select(tree: Node, selector: string): Node[] {
  try {
    return nodesMatching(tree, selector);
  } catch (error) {
    throw new UsageError(error instanceof Error ? error.message : String(error));
  }
}
