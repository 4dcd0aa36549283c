import {
  sectionOf,
  walk,
  type CommandFiles,
  type Declaration,
  type Expression,
  type FunctionCall,
  type Model,
  type PathPattern,
  type Task,
} from "@wdl-lint/core";
import { withoutParentheses } from "../../source/expressions.js";

/** A file that the output section needs. */
export interface OutputFile {
  readonly expression: Expression;
  readonly paths: readonly PathPattern[];
  /** The function that is given the path, such as `glob` or `read_int`. */
  readonly reader: string | undefined;
  /** Whether the task fails, whatever its inputs are, if the file does not exist. */
  readonly isRequired: boolean;
  readonly declaration: Declaration;
}

export function outputFilesOf(model: Model, task: Task, files: CommandFiles): OutputFile[] {
  const outputs: OutputFile[] = [];
  for (const declaration of sectionOf(task, "OutputSection")?.items ?? []) {
    if (declaration.kind !== "Declaration" || !declaration.value) continue;
    const { value } = declaration;
    let isConditional = false;
    const calls: FunctionCall[] = [];
    walk(value, (node) => {
      isConditional ||= node.kind === "IfThenElse";
      if (node.kind === "FunctionCall" && /^(?:glob$|read_)/.test(node.name.name)) calls.push(node);
    });
    const add = (expression: Expression, isOptional: boolean, reader?: string): void => {
      const isRequired = !isOptional && !isConditional;
      for (const each of pathExpressionsOf(model, expression))
        outputs.push({
          expression: each,
          paths: files.pathsOf(each),
          reader,
          isRequired,
          declaration,
        });
    };
    const typeText = model.source.textOf(declaration.type);
    if (/^(?:Array\[\s*)*(?:File|Directory)\b/.test(typeText)) add(value, typeText.includes("?"));
    for (const {
      name: { name },
      arguments: [path],
    } of calls)
      if (path) add(path, name === "glob" || typeText.endsWith("?"), name);
  }
  return outputs;
}

/** The parts of an expression that each name one file. */
function pathExpressionsOf(model: Model, outer: Expression): Expression[] {
  const expression = withoutParentheses(outer);
  const within = (parts: readonly Expression[]): Expression[] =>
    parts.flatMap((part) => pathExpressionsOf(model, part));
  if (expression.kind === "ArrayLiteral") return within(expression.elements);
  if (expression.kind === "IfThenElse") return within([expression.whenTrue, expression.whenFalse]);
  const isStdout = expression.kind === "FunctionCall" && expression.name.name === "stdout";
  return isStdout || model.typeOf(expression).kind === "String" ? [expression] : [];
}
