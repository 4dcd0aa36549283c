import {
  stringValue,
  typeName,
  type Expression,
  type Model,
  type Task,
  type Type,
  type Workflow,
} from "@wdl-lint/core";
import { isCall, stepsOf } from "./call-graph.js";
import { inputsOf, isDraft, isRequired } from "./parameters.js";
import { calleeOf } from "./usage.js";
import type { Workspace } from "./workspace.js";

/** JSON whose scalars are already text, since an `Int` may not fit a number. */
type Json = string | readonly Json[] | ReadonlyMap<string, Json>;

/** The inputs of a task or workflow as JSON, with a blank such as `"<File>"` for each to fill in. */
export interface Templates {
  readonly required: string;
  /** With the optional inputs too, but for those whose default JSON cannot say. */
  readonly full: string;
}

/** Structs and subworkflows within one another can multiply a small text without bound. */
const MOST_EXPANSIONS = 2000;

export function templatesOf(node: Task | Workflow, model: Model, workspace: Workspace): Templates {
  const budget = { left: MOST_EXPANSIONS };
  const required = new Map<string, Json>();
  const optional = new Map<string, Json>();
  for (const input of inputsOf(node, isDraft({ model }))) {
    const [key, type] = [`${node.name.name}.${input.name.name}`, model.typeOf(input.type)];
    const value = input.value ? !holdsPath(type) && literalOf(input.value) : "null";
    if (isRequired(input)) required.set(key, blankOf(type, budget));
    else if (value) optional.set(key, value);
  }

  // What a call leaves unset, though its target needs it, is the user's to give.
  const addUnset = (workflow: Workflow, within: Model, prefix: string): void => {
    for (const { name, node: call } of stepsOf(workflow).filter(isCall)) {
      const callee = calleeOf(within, call);
      const given = new Set(call.inputs.map((input) => input.name.name));
      for (const { name: input, node: declared, type } of callee?.inputs.values() ?? []) {
        if (declared.kind === "Declaration" && isRequired(declared) && !given.has(input))
          required.set(`${prefix}.${name}.${input}`, blankOf(type, budget));
      }
      const inner = callee && workspace.files.get(callee.path)?.model;
      if (callee?.node.kind === "Workflow" && inner && inner !== within && budget.left-- > 0)
        addUnset(callee.node, inner, `${prefix}.${name}`);
    }
  };
  if (node.kind === "Workflow") addUnset(node, model, node.name.name);
  return { required: textOf(required), full: textOf(new Map([...required, ...optional])) };
}

function blankOf(type: Type, budget: { left: number }, depth = 0): Json {
  const inner = (part: Type): Json => blankOf(part, budget, depth + 1);
  if (type.optional) return "null";
  if (type.kind === "Array") return [inner(type.element)];
  if (type.kind === "Map") return new Map([[`<${typeName(type.key)}>`, inner(type.value)]]);
  if (type.kind === "Pair")
    return new Map([
      ["left", inner(type.left)],
      ["right", inner(type.right)],
    ]);
  if (type.kind !== "Struct" || depth > 20 || budget.left-- <= 0)
    return JSON.stringify(`<${typeName(type)}>`);
  return new Map(Array.from(type.definition.members, ([name, { type }]) => [name, inner(type)]));
}

/** A relative path in an inputs file would start from another folder than a default's does. */
function holdsPath(type: Type): boolean {
  return type.kind === "Array" ? holdsPath(type.element) : /^(?:File|Directory)$/.test(type.kind);
}

function literalOf(node: Expression): Json | undefined {
  switch (node.kind) {
    case "IntLiteral":
    case "BooleanLiteral":
      return String(node.value);
    case "FloatLiteral":
      return JSON.stringify(node.value);
    case "NoneLiteral":
      return "null";
    case "StringLiteral": {
      const text = node.quote === "<<<" ? undefined : stringValue(node);
      return text === undefined ? undefined : JSON.stringify(text);
    }
    case "UnaryOperation": {
      const operand = node.operator === "-" && literalOf(node.operand);
      return typeof operand === "string" && /^\d/.test(operand) ? `-${operand}` : undefined;
    }
    case "ArrayLiteral": {
      const elements = node.elements.map(literalOf);
      return elements.every((element) => element !== undefined) ? elements : undefined;
    }
    default:
      return undefined;
  }
}

function textOf(json: Json, margin = ""): string {
  if (typeof json === "string") return json;
  if (!("size" in json)) return `[${json.map((element) => textOf(element, margin)).join(", ")}]`;
  const inner = `${margin}  `;
  const lines = Array.from(
    json,
    ([key, value]) => `${inner}${JSON.stringify(key)}: ${textOf(value, inner)}`,
  );
  return lines.length === 0 ? "{}" : `{\n${lines.join(",\n")}\n${margin}}`;
}
