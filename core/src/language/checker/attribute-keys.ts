import type { Type } from "../model/model.js";
import { arrayOf, BOOLEAN, FLOAT, INT, mapOf, STRING } from "../model/types/types.js";
import type { Version } from "../syntax/versions.js";

/** The types that each key takes. */
export type KeyTypes = ReadonlyMap<string, readonly Type[]>;

/** The older spelling of a key, and the one that it stands for. */
export const ALIASES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    docker: "container",
    maxRetries: "max_retries",
    returnCodes: "return_codes",
    maxCpu: "max_cpu",
    maxMemory: "max_memory",
    shortTask: "short_task",
    localizationOptional: "localization_optional",
    allowNestedInputs: "allow_nested_inputs",
  }),
);

function withAliases(keys: Record<string, readonly Type[]>): KeyTypes {
  const types = new Map(Object.entries(keys));
  for (const [alias, key] of ALIASES) {
    const same = types.get(key);
    if (same) types.set(alias, same);
  }
  return types;
}

export const REQUIREMENTS = withAliases({
  container: [STRING, arrayOf(STRING)],
  cpu: [INT, FLOAT],
  memory: [INT, STRING],
  gpu: [BOOLEAN],
  fpga: [BOOLEAN],
  disks: [INT, STRING, arrayOf(STRING)],
  max_retries: [INT],
  return_codes: [INT, STRING, arrayOf(INT)],
});

export const HINTS = withAliases({
  max_cpu: [INT, FLOAT],
  max_memory: [INT, STRING],
  disks: [STRING, mapOf(STRING, STRING)],
  gpu: [INT, STRING],
  fpga: [INT, STRING],
  short_task: [BOOLEAN],
  localization_optional: [BOOLEAN],
});

function requirementsNamed(names: string): KeyTypes {
  return new Map([...REQUIREMENTS].filter(([name]) => names.split(" ").includes(name)));
}

const RUNTIME_1_0 = requirementsNamed("docker memory cpu");
const RUNTIME_1_1 = requirementsNamed(
  "container docker memory cpu gpu disks maxRetries returnCodes",
);

/** The keys of `runtime` that a version gives a type. Any other is the engine's own business. */
export function runtimeKeys(version: Version): KeyTypes {
  if (version === "draft-2" || version === "1.0") return RUNTIME_1_0;
  return version === "1.1" ? RUNTIME_1_1 : REQUIREMENTS;
}
