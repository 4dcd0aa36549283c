import { replacement } from "../../text/edit.js";
import { offer } from "../../text/suggest.js";
import { listOf } from "../../text/wording.js";
import type {
  CallableDefinition,
  CallDefinition,
  Model,
  NamespaceDefinition,
} from "../model/model.js";
import { withOptional } from "../model/types/types.js";
import type { Call, CallInput, Identifier, Workflow } from "../syntax/tree.js";
import { sectionOf } from "../syntax/walk.js";
import { isRequired } from "./declarations.js";
import { expect } from "./expressions/expect.js";
import { infer } from "./expressions/infer.js";
import type { Site } from "./expressions/site.js";
import type { FileContext } from "./file-context.js";
import { checkKeys } from "./keys.js";
import { checkNewName } from "./names.js";

export function defineCall(file: FileContext, node: Call, workflow: Workflow): CallDefinition {
  // The grammar gives every call a target.
  const target = node.target.at(-1) as Identifier;
  if (node.alias) checkNewName(file, node.alias);
  const callee =
    node.target.length === 1 ? findLocal(file, target, workflow) : findImported(file, node, target);
  if (callee) file.refer(target, callee);
  return file.define({ kind: "call", ...file.naming(node, node.alias ?? target), callee });
}

function findLocal(
  file: FileContext,
  target: Identifier,
  workflow: Workflow,
): CallableDefinition | undefined {
  const { name } = target;
  const task = file.tasks.get(name);
  if (task) return task;
  const imported = file.imports.find(({ model }) => model && calleeIn(model, name));
  if (name === workflow.name.name && !imported) {
    file.error("DependencyCycle", target, "a workflow cannot call itself");
  } else {
    const meant = imported ? `${imported.name}.${name}` : file.nearest(name, file.tasks.keys());
    const message = `there is no task named \`${name}\` in this file${offer(meant)}`;
    file.errorWith("UnknownName", target, message, meant && replacement(target, meant));
  }
  return undefined;
}

function findImported(
  file: FileContext,
  node: Call,
  target: Identifier,
): CallableDefinition | undefined {
  const path = node.target.slice(0, -1);
  let model: Model | undefined;
  for (const part of path) {
    const imports: Model["imports"] = (model ?? file).imports;
    const namespace: NamespaceDefinition | undefined = model
      ? imports.find(({ name }) => name === part.name)
      : namespaceFor(file, part.name, target.name);
    if (!namespace) {
      const names = imports.map(({ name }) => name);
      file.unknown(part, `there is no import named \`${part.name}\``, names);
      return undefined;
    }
    file.refer(part, namespace);
    if (!namespace.model) return undefined;
    model = namespace.model;
  }
  // What a file with syntax errors defines cannot be trusted, and its import has the error already.
  if (!model || model.source.diagnostics.length > 0) return undefined;
  if (path[1]) {
    const message = "a call reaches only into this file's own imports; import that file here";
    file.tolerate("NonstandardSyntax", path[1], message);
  }
  const callee = calleeIn(model, target.name);
  if (!callee) {
    const names = [...model.tasks.keys(), ...(model.workflow ? [model.workflow.name] : [])];
    const namespace = path.map(({ name }) => name).join(".");
    const message = `\`${namespace}\` has no task or workflow named \`${target.name}\``;
    file.unknown(target, message, names);
  }
  return callee;
}

/** Of several imports with one name, the last that has the callee counts. */
function namespaceFor(
  file: FileContext,
  name: string,
  callee: string,
): NamespaceDefinition | undefined {
  const first = file.namespaces.get(name);
  if (file.namespaces.size === file.imports.length) return first;
  return (
    file.imports.findLast(
      (each) =>
        each.name === name &&
        each.model !== first?.model &&
        (!each.model || calleeIn(each.model, callee)),
    ) ?? first
  );
}

/** Where a workflow and a task share a name, engines call the workflow from outside. */
function calleeIn({ workflow, tasks }: Model, name: string): CallableDefinition | undefined {
  return workflow?.name === name ? workflow : tasks.get(name);
}

export function checkCallInputs(site: Site, call: CallDefinition, workflow: Workflow): void {
  const { file } = site;
  const { inputs, inputKeyword } = call.node;
  if (inputs[0] && !inputKeyword) {
    file.needs("1.2", inputs[0].name, "a call without `input:`", "write `input:` after the `{`");
  }
  const names = inputs.map(({ name }) => name);
  checkKeys(file, names, "input");
  const given = new Set(names.map(({ name }) => name));
  let hasUnknownInput = false;
  for (const input of inputs) {
    if (!checkInput(site, input, call.callee, given)) hasUnknownInput = true;
  }
  const missing: string[] = [];
  call.callee?.inputs.forEach((input, name) => {
    if (isRequired(input) && !given.has(name)) missing.push(name);
  });
  // A misspelt input is likely to be the very one that is missing.
  if (missing.length === 0 || hasUnknownInput || allowsNestedInputs(file, workflow)) return;
  const noun = missing.length === 1 ? "input" : "inputs";
  const message = `the call \`${call.name}\` does not set the required ${noun} ${listOf(missing)}`;
  file.tolerate("IncompleteCall", call.nameRange, message);
}

/** False if the callee has no such input, and one that is not set looks like it. */
function checkInput(
  site: Site,
  { name, value, shorthand }: CallInput,
  callee: CallableDefinition | undefined,
  given: ReadonlySet<string>,
): boolean {
  const { file } = site;
  if (shorthand)
    file.needs("1.1", name, "an input without `=`", `write \`${name.name} = ${name.name}\``);
  const input = callee?.inputs.get(name.name);
  if (input) {
    file.refer(name, input);
    // An input with a default takes `None` to mean that default.
    const type = isRequired(input) ? input.type : withOptional(input.type, true);
    expect(site, value, type, `the input \`${name.name}\``);
    return true;
  }
  if (!callee) {
    infer(site, value);
    return true;
  }
  const hasValue = shorthand && site.scope.resolve({ ...name, kind: "NameReference" });
  if (!shorthand) infer(site, value);
  const isPrivate = callee.node.items.some(
    (item) => item.kind === "Declaration" && item.name.name === name.name,
  );
  const unset = [...callee.inputs.keys()].filter((other) => !given.has(other));
  const meant = isPrivate ? undefined : file.nearest(name.name, unset);
  const advice = isPrivate ? "; it is declared outside the `input` section" : offer(meant);
  const message = `\`${name.name}\` is not an input of \`${callee.name}\`${advice}`;
  // In `call t { input: bam }`, the name is also the value, which must stay.
  const text = meant && hasValue ? `${meant} = ${name.name}` : meant;
  file.errorWith("UnknownName", name, message, text && replacement(name, text));
  return false;
}

/** Whether the inputs file may set what the workflow's calls leave out. */
function allowsNestedInputs(file: FileContext, workflow: Workflow): boolean {
  const entries = [
    ...(sectionOf(workflow, "MetaSection")?.entries ?? []),
    ...(sectionOf(workflow, "HintsSection")?.attributes ?? []),
  ];
  return (
    !file.has("1.0") ||
    entries.some(
      ({ key, value }) =>
        (key.name === "allowNestedInputs" || key.name === "allow_nested_inputs") &&
        value.kind === "BooleanLiteral" &&
        value.value,
    )
  );
}
