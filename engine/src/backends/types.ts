import type { BackendEntry } from "@wdl-lint/core";
import type { BuiltInFactory, RuntimeChoice } from "./settings.js";

function entry(
  description: string,
  load: () => Promise<{ factoryFor(runtime: RuntimeChoice): BuiltInFactory }>,
  runtime: RuntimeChoice,
): BackendEntry {
  return {
    description,
    load: async () => ({ default: (await load()).factoryFor(runtime), isBuiltIn: true }),
  };
}

const local = (): Promise<typeof import("./local/local.js")> => import("./local/local.js");
const slurm = (): Promise<typeof import("./slurm/slurm.js")> => import("./slurm/slurm.js");

/** Ours, which the engine declares as any plugin declares its own. */
export const BACKENDS: Readonly<Record<string, BackendEntry>> = {
  auto: entry("this machine, in containers if a runtime answers", local, "auto"),
  local: entry("this machine, without containers", local, "none"),
  docker: entry("this machine, in Docker", local, "docker"),
  podman: entry("this machine, in Podman", local, "podman"),
  apptainer: entry("this machine, in Apptainer", local, "apptainer"),
  slurm: entry("a Slurm cluster", slurm, "auto"),
  slurm_apptainer: entry("a Slurm cluster, in Apptainer", slurm, "apptainer"),
};
