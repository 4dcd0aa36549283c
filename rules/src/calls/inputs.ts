import type {
  Call,
  CallableDefinition,
  CallDefinition,
  Identifier,
  Model,
  VariableDefinition,
} from "@wdl-lint/core";
import { valueOf } from "../source/values.js";

/** The calls of the file's workflow. */
export function callsOf(model: Model): CallDefinition[] {
  return model.workflow ? model.definitions.filter((each) => each.kind === "call") : [];
}

/** The name by which the workflow refers to a call. */
export function nameOf({ alias, target }: Call): Identifier {
  // The grammar gives every call a target.
  return alias ?? (target.at(-1) as Identifier);
}

export function isRequired(input: VariableDefinition): boolean {
  return !input.type.optional && !valueOf(input);
}

/** The inputs of the callee that a call does not set. */
export function unsetInputs(call: Call, callee: CallableDefinition): VariableDefinition[] {
  const given = new Set(call.inputs.map(({ name }) => name.name));
  return [...callee.inputs.values()].filter(({ name }) => !given.has(name));
}

export function unsetRequired(call: Call, callee: CallableDefinition): VariableDefinition[] {
  return unsetInputs(call, callee).filter(isRequired);
}
