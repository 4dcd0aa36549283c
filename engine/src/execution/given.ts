import { isInput, type Declared } from "../declarations.js";
import { below } from "../program.js";
import type { Members, Value } from "../values/value.js";
import type { Call } from "./events.js";
import type { RunContext } from "./run-context.js";

/** What the call or else the user gives for an input. `None` for one that needs a value gives nothing. */
export function givenValue(
  run: RunContext,
  call: Call,
  inputs: Members,
  declared: Declared,
): Value | undefined {
  if (!isInput(declared)) return undefined;
  const { name, type } = declared;
  const value = inputs.has(name)
    ? inputs.get(name)
    : run.settings.inputs.values.get(below(call.path, name));
  return value === null && !type.optional ? undefined : value;
}
