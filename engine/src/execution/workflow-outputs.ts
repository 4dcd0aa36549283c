import { isAtLeast, type CallableDefinition } from "@wdl-lint/core";
import { callsOf, modelOf, type Program } from "../program/program.js";

/** An output of a call that its workflow gives out as `call.output`. */
export interface PassedOn {
  readonly call: string;
  readonly output: string;
}

/** Those that draft-2 names without declaring them, or all for a target up to 1.0 without `output`. */
export function passedOnBy(
  program: Program,
  callable: CallableDefinition,
  isTarget: boolean,
): PassedOn[] {
  const model = modelOf(program, callable);
  if (callable.kind === "task" || isAtLeast(model.source.version, "1.1")) return [];
  const allOf = (name?: string): PassedOn[] =>
    callsOf(model)
      .filter((call) => name === undefined || call.name === name)
      .flatMap((call) =>
        outputNamesOf(program, call.callee).map((output) => ({ call: call.name, output })),
      );
  const sections = callable.node.items.filter((item) => item.kind === "OutputSection");
  if (sections.length === 0) return isTarget ? allOf() : [];
  return sections
    .flatMap(({ items }) => items)
    .flatMap((item) => {
      if (item.kind !== "OutputReference") return [];
      const [call = "", ...rest] = item.path.map(({ name }) => name);
      return rest.length === 0 ? allOf(call) : { call, output: rest.join(".") };
    });
}

export function outputNamesOf(program: Program, callee: CallableDefinition): string[] {
  return [
    ...callee.outputs.keys(),
    ...passedOnBy(program, callee, false).map(({ call, output }) => `${call}.${output}`),
  ];
}
