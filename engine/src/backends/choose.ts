import { SetupError } from "@wdl-lint/core";
import type { RunConfig } from "../config.js";
import { parseSize } from "../values/units.js";
import type { Backend } from "./backend.js";
import { LocalBackend } from "./local.js";

/** `name` is that of a table under `backends`, or a type of back end. */
export function chooseBackend(config: RunConfig, given: string | undefined): Backend {
  const tables = new Map(Object.entries(config.backends ?? {}));
  const name = given ?? config.backend ?? "default";
  const table = tables.get(name) ?? [...tables.values()].find(({ type }) => type === name) ?? {};
  const type = table.type ?? name;
  if (!["local", "auto", "default"].includes(type))
    throw new SetupError(
      `there is no back end of the type \`${type}\`; \`--backend local\` runs tasks on this machine`,
    );
  const memory = table.memory === undefined ? undefined : parseSize(String(table.memory), 1);
  if (table.memory !== undefined && !memory)
    throw new SetupError(
      `the \`memory\` of the back end has to be a size such as "16 GiB", but is \`${table.memory}\``,
    );
  const { cpu_limit_behavior, memory_limit_behavior } = config.task ?? {};
  return new LocalBackend({
    cpu: table.cpu,
    memory,
    limits: { cpu: cpu_limit_behavior, memory: memory_limit_behavior },
  });
}
