import type { CallableDefinition, Type } from "../model/model.js";
import type { NameReference, Task } from "../syntax/tree.js";
import { checkAttributes } from "./attributes.js";
import { checkValue, defineVariable, type DeclaredVariable } from "./declarations.js";
import { Dependencies } from "./dependencies.js";
import { checkPlaceholder } from "./expressions/placeholders.js";
import type { Scope } from "./expressions/site.js";
import { siteIn } from "./expressions/site-in.js";
import type { FileContext } from "./file-context.js";
import { checkNewName } from "./names.js";
import { defineOutputs, outputHint } from "./outputs.js";
import { checkSections } from "./sections.js";
import { taskVariable, type TaskPhase } from "./task-variable.js";

class TaskScope implements Scope {
  phase: TaskPhase = "declarations";
  readonly dependencies = new Dependencies();

  constructor(
    private readonly file: FileContext,
    private readonly variables: ReadonlyMap<string, DeclaredVariable>,
    private readonly outputs: ReadonlyMap<string, DeclaredVariable>,
  ) {}

  resolve(reference: NameReference): Type | undefined {
    const variable = this.#find(reference);
    if (!variable) {
      return reference.name === "task" ? taskVariable(this.file, reference, this.phase) : undefined;
    }
    this.file.refer(reference, variable);
    this.dependencies.add(variable.node, reference);
    return variable.type;
  }

  /** An output that is named like an input takes the name over only after its own end. */
  #find({ name, start }: NameReference): DeclaredVariable | undefined {
    const variable = this.variables.get(name);
    const output = this.phase === "outputs" ? this.outputs.get(name) : undefined;
    return output && (!variable || output.node.end <= start) ? output : variable;
  }

  names(): string[] {
    return [...this.variables.keys(), ...(this.phase === "outputs" ? this.outputs.keys() : [])];
  }

  explain(name: string): string | undefined {
    return this.outputs.has(name) ? outputHint(name) : undefined;
  }
}

export function checkTask(file: FileContext, node: Task): CallableDefinition {
  checkNewName(file, node.name);
  checkSections(file, node);
  const declared = defineDeclarations(file, node);
  const variables = new Map<string, DeclaredVariable>();
  const inputs = new Map<string, DeclaredVariable>();
  for (const variable of declared) {
    const { name } = variable;
    const first = variables.get(name);
    if (first) {
      checkSecond(file, variable, first);
      continue;
    }
    variables.set(name, variable);
    if (variable.role === "input") inputs.set(name, variable);
  }
  const { all, outputs } = defineOutputs(file, node, (name) => variables.get(name));
  const task = file.define({ kind: "task", ...file.naming(node, node.name), inputs, outputs });

  const scope = new TaskScope(file, variables, outputs);
  const site = siteIn(file, scope);
  for (const variable of declared.concat(all)) {
    scope.phase = variable.role === "output" ? "outputs" : "declarations";
    scope.dependencies.current = variable.node;
    checkValue(site, variable);
  }
  scope.dependencies.current = undefined;
  scope.dependencies.reportCycles(file, inputs);

  for (const item of node.items) {
    if (item.kind === "CommandSection") {
      scope.phase = "command";
      for (const part of item.parts)
        if (part.kind === "Placeholder") checkPlaceholder(site, part, "command");
    } else if ("attributes" in item) {
      scope.phase = "requirements";
      checkAttributes(site, item, task);
    }
  }
  return task;
}

function checkSecond(file: FileContext, second: DeclaredVariable, first: DeclaredVariable): void {
  const message = `\`${second.name}\` is declared twice in this task`;
  const isBareInput = ({ role, node }: DeclaredVariable): boolean =>
    role === "input" && !node.value;
  // Cromwell gives both inputs the same value, even if their types differ.
  if (file.isCromwellDialect && isBareInput(first) && isBareInput(second))
    file.repeat(second.node, first.node);
  else if (first.role === second.role) file.redefine(second.node, first.node, message);
  else file.duplicate(second.nameRange, first.nameRange, message);
}

/** The inputs come first wherever they stand, so that it is never an input that is the duplicate. */
function defineDeclarations(file: FileContext, node: Task): DeclaredVariable[] {
  const inputs: DeclaredVariable[] = [];
  const others: DeclaredVariable[] = [];
  for (const item of node.items) {
    if (item.kind === "InputSection") {
      for (const input of item.items) inputs.push(defineVariable(file, input, "input", true));
    } else if (item.kind === "Declaration") {
      others.push(defineVariable(file, item, file.has("1.0") ? "private" : "input", true));
    }
  }
  return inputs.concat(others);
}
