import { located, RunError } from "../messages/errors.js";
import { isInput, type Declared } from "../program/declarations.js";
import { below, modelOf } from "../program/program.js";
import { inDialect } from "../stdlib/cromwell/differences.js";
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
  const { name, type, node } = declared;
  const value = inputs.has(name)
    ? inputs.get(name)
    : run.settings.inputs.values.get(below(call.path, name));
  if (value !== undefined && value !== null) return value;
  const model = modelOf(run.settings.program, declared);
  const circular = model.tolerances.find(
    ({ code, start }) => code === "CircularDefault" && node.start <= start && start < node.end,
  );
  if (value === null && type.optional) {
    // Only for the inputs of the run itself does Cromwell tell `None` from no value.
    if (!node.value || circular || call.path === "") return null;
    const language = { dialect: run.settings.dialect, version: model.source.version };
    return inDialect<null | undefined>(language, node.value, {
      wdl: () => null,
      cromwell: () => undefined,
      how: "uses this default when the input is given as `None`",
    });
  }
  if (!circular) return undefined;
  const error = new RunError(`the input \`${name}\` is not set, and its default depends on itself`);
  throw located(error, model, circular);
}
