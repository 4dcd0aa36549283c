import type { CallableDefinition, CallDefinition, Type } from "../model/model.js";
import { ANY, BOOLEAN, pairOf, quoted } from "../model/types/types.js";
import type * as Tree from "../syntax/tree.js";
import { sectionOf } from "../syntax/walk.js";
import { checkAttributeKeys } from "./attributes.js";
import type { Block } from "./blocks.js";
import { checkCallInputs, defineCall } from "./calls.js";
import { checkValue, defineVariable, type DeclaredVariable } from "./declarations.js";
import type { Step } from "./dependencies.js";
import { checkConstant, constantSite } from "./expressions/constants.js";
import { expect } from "./expressions/expect.js";
import { infer } from "./expressions/infer.js";
import { requireValue } from "./expressions/mismatch.js";
import type { Site } from "./expressions/site.js";
import { siteIn } from "./expressions/site-in.js";
import { keywordOf, type FileContext } from "./file-context.js";
import { checkNewName } from "./names.js";
import { defineOutputs } from "./outputs.js";
import { checkSections } from "./sections.js";
import { WorkflowScope } from "./workflow-scope.js";

/** A step whose expressions wait until every name of the workflow is declared. */
interface Pending {
  readonly step: Step;
  readonly blocks: readonly Block[];
  readonly check: () => void;
}

export function checkWorkflow(file: FileContext, node: Tree.Workflow): CallableDefinition {
  checkNewName(file, node.name);
  checkSections(file, node);
  checkHints(file, sectionOf(node, "HintsSection"));
  return new WorkflowChecker(file, node).check();
}

class WorkflowChecker {
  readonly #scope: WorkflowScope;
  readonly #site: Site;
  readonly #inputs = new Map<string, DeclaredVariable>();
  readonly #pending: Pending[] = [];

  constructor(
    private readonly file: FileContext,
    private readonly node: Tree.Workflow,
  ) {
    this.#scope = new WorkflowScope(file);
    this.#site = siteIn(file, this.#scope);
  }

  check(): CallableDefinition {
    const { file, node } = this;
    const scope = this.#scope;
    for (const item of node.items) {
      if (item.kind === "InputSection")
        for (const input of item.items) this.#declare(input, "input");
    }
    this.#statements(node.items);
    const { all, outputs } = defineOutputs(file, node, (name) => scope.find(name));
    scope.outputs = outputs;

    for (const { step, blocks, check } of this.#pending) {
      scope.blocks = blocks;
      scope.dependencies.current = step;
      const around = blocks.at(-1);
      if (around) scope.dependencies.add(around.node);
      check();
    }
    scope.blocks = [];
    scope.isInOutputs = true;
    for (const output of all) {
      scope.dependencies.current = output.node;
      checkValue(this.#site, output);
    }
    scope.dependencies.current = undefined;
    scope.dependencies.reportCycles(file, this.#inputs);
    for (const item of node.items.flatMap((each) =>
      each.kind === "OutputSection" ? each.items : [],
    )) {
      if (item.kind === "OutputReference") this.#outputReference(item);
    }
    const inputs = this.#inputs;
    return file.define({ kind: "workflow", ...file.naming(node, node.name), inputs, outputs });
  }

  #later(step: Step, check: () => void): void {
    this.#pending.push({ step, blocks: this.#scope.blocks, check });
  }

  #statements(items: readonly Tree.WorkflowItem[]): void {
    for (const item of items) {
      if (item.kind === "Declaration") {
        const isInput = !this.file.has("1.0") && this.#scope.blocks.length === 0;
        this.#declare(item, isInput ? "input" : "private");
      } else if (item.kind === "Call") this.#call(defineCall(this.file, item, this.node));
      else if (item.kind === "Scatter") this.#scatter(item);
      else if (item.kind === "Conditional") this.#conditional(item);
    }
  }

  #inside(block: Block): void {
    const { blocks } = this.#scope;
    this.#scope.blocks = [...blocks, block];
    this.#statements(block.node.body);
    this.#scope.blocks = blocks;
  }

  #declare(node: Tree.Declaration, role: "input" | "private"): void {
    const variable = defineVariable(this.file, node, role);
    if (role === "input" && !this.#inputs.has(variable.name))
      this.#inputs.set(variable.name, variable);
    this.#scope.declare(variable);
    this.#later(node, () => checkValue(this.#site, variable));
  }

  #call(call: CallDefinition): void {
    this.#scope.declare(call);
    this.#later(call.node, () => {
      for (const name of call.node.after) {
        if (this.file.needs("1.1", name, "`after`")) this.#useCall(name);
      }
      checkCallInputs(this.#site, call, this.node);
    });
  }

  #scatter(node: Tree.Scatter): void {
    const { file } = this;
    checkNewName(file, node.variable);
    const naming = file.naming(node, node.variable);
    const block: Block = {
      node,
      variable: { kind: "variable", ...naming, role: "scatter", type: ANY },
    };
    this.#scope.declareScatterVariable(file.define(block.variable));
    this.#later(node, () => (block.variable.type = elementType(this.#site, node.collection)));
    this.#inside(block);
  }

  #conditional(node: Tree.Conditional): void {
    node.clauses.forEach((clause, index) => {
      const { condition } = clause;
      const previous = node.clauses[index - 1];
      if (index === 1) {
        this.file.needs("1.3", keywordOf(clause, "else"), "`else`", "write a second `if`");
      }
      this.#later(clause, () => {
        if (previous) this.#scope.dependencies.add(previous);
        if (condition) expect(this.#site, condition, BOOLEAN, "a condition");
      });
      this.#inside({ node: clause, of: node });
    });
  }

  #useCall(name: Tree.Identifier): CallDefinition | undefined {
    const definition = this.#scope.use(name)[0]?.definition;
    if (definition?.kind === "call") return definition;
    const calls = this.#scope.names().filter((other) => this.#scope.find(other)?.kind === "call");
    this.file.unknown(name, `there is no call named \`${name.name}\``, calls);
    return undefined;
  }

  /** Draft-2's `call.output` and `call.*`. */
  #outputReference({ path: [callName, name] }: Tree.OutputReference): void {
    if (this.file.has("1.0") || !callName) return;
    const callee = this.#useCall(callName)?.callee;
    if (!name || !callee) return;
    const output = callee.outputs.get(name.name);
    if (output) {
      this.file.refer(name, output);
    } else if (callee.kind === "task") {
      const message = `\`${name.name}\` is not an output of \`${callName.name}\``;
      this.file.unknown(name, message, callee.outputs.keys());
    }
  }
}

function elementType(site: Site, collection: Tree.Expression): Type {
  const type = infer(site, collection);
  if (type.kind === "Array") {
    requireValue(site.file, collection, type);
    return type.element;
  }
  if (type.kind === "Any") return ANY;
  const message = `a scatter needs an array, but this is ${quoted(type)}`;
  if (type.kind !== "Map") {
    site.file.error("TypeMismatch", collection, message);
    return ANY;
  }
  const advice = site.file.has("1.1") ? "; use `as_pairs`" : "";
  site.file.tolerate("CollectionCoercion", collection, message + advice);
  return pairOf(type.key, type.value);
}

/** A workflow's hints are data, since nothing is evaluated before they are read. */
function checkHints(file: FileContext, section: Tree.HintsSection | undefined): void {
  if (!section) return;
  checkAttributeKeys(file, section.attributes);
  for (const { key, value } of section.attributes) {
    if (key.name !== "allow_nested_inputs" && key.name !== "allowNestedInputs") {
      checkConstant(file, value, "a workflow's hint", true);
    } else if (checkConstant(file, value, "a workflow's hint")) {
      expect(constantSite(file), value, BOOLEAN, `\`${key.name}\``);
    }
  }
}
