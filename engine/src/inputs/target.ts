import { SetupError, type CallableDefinition } from "@wdl-lint/core";
import { findTarget } from "@wdl-lint/core/inputs";

/** The task or workflow to run. It throws if that is unclear. */
export function chooseTarget(...given: Parameters<typeof findTarget>): CallableDefinition {
  const target = findTarget(...given);
  if (typeof target === "string") throw new SetupError(target);
  return target;
}
