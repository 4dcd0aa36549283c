import type { CallDefinition, VariableDefinition } from "../model/model.js";
import type { Task, Workflow } from "../syntax/tree.js";
import { defineVariable, type DeclaredVariable } from "./declarations.js";
import { noteAt, type FileContext } from "./file-context.js";

export interface Outputs {
  /** Every declared output, duplicates too. */
  readonly all: readonly DeclaredVariable[];
  readonly outputs: ReadonlyMap<string, DeclaredVariable>;
}

/** Defines the outputs. `findOther` gives what else in the task or workflow has a name. */
export function defineOutputs(
  file: FileContext,
  node: Task | Workflow,
  findOther: (name: string) => VariableDefinition | CallDefinition | undefined,
): Outputs {
  const all: DeclaredVariable[] = [];
  const outputs = new Map<string, DeclaredVariable>();
  for (const section of node.items) {
    if (section.kind !== "OutputSection") continue;
    for (const item of section.items) {
      if (item.kind === "Declaration") {
        all.push(defineVariable(file, item, "output", node.kind === "Task"));
      } else if (node.kind === "Task" || file.has("1.0")) {
        const message = "an output needs a type and a name, as in `File bam = align.bam`";
        file.error("SyntaxError", item, message);
      }
    }
  }
  for (const output of all) {
    const { name, nameRange } = output;
    const first = outputs.get(name);
    if (first) {
      file.redefine(output.node, first.node, `there already is an output \`${name}\``);
      continue;
    }
    outputs.set(name, output);
    const other = findOther(name);
    if (other && file.has("1.0")) {
      const message = `the output \`${name}\` has the name of ${describe(other)}; rename one of them`;
      file.tolerate(
        "OutputShadowing",
        nameRange,
        message,
        noteAt(other.nameRange, "the other is here"),
      );
    }
  }
  return { all, outputs };
}

export function describe(definition: VariableDefinition | CallDefinition): string {
  if (definition.kind === "call") return "a call";
  if (definition.role === "scatter") return "a scatter's variable";
  return definition.role === "input" ? "an input" : "a declaration";
}

export function outputHint(name: string): string {
  return `\`${name}\` is an output, which only other outputs can use`;
}
