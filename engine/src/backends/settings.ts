import type { Schema } from "@wdl-lint/core";
import type { Dialect } from "../config/dialect.js";
import type { Backend, BackendContext } from "./backend.js";

/** Our own back ends are also told the dialect, which sets the default of `run_as_root`. */
export interface BuiltInContext extends BackendContext {
  readonly dialect?: Dialect;
}

export type BuiltInFactory = (context: BuiltInContext) => Promise<Backend>;

export type RuntimeChoice = "auto" | "none" | "docker" | "podman" | "apptainer";

/** A table under `run.backends`, as our own back ends read it. */
export interface BackendSettings {
  readonly type?: string;
  readonly cpu?: number;
  readonly memory?: string | number;

  readonly container_runtime?: RuntimeChoice;
  readonly container_limits?: boolean;
  readonly run_as_root?: boolean;
  readonly extra_container_args?: readonly string[];
  readonly image_cache_dir?: string;

  readonly partition?: string;
  readonly gpu_partition?: string;
  readonly account?: string;
  readonly time?: string | number;
  readonly extra_sbatch_args?: readonly string[];
  readonly max_jobs?: number;
  readonly interval?: number;
  readonly file_system_wait?: number;
  /** Sprocket's forms of the partitions and the arguments. */
  readonly default_slurm_partition?: { readonly name?: string };
  readonly gpu_slurm_partition?: { readonly name?: string };
  readonly sbatch?: { readonly args?: readonly string[] };
}

const TEXT: Schema = { type: "string", minLength: 1 };
const WORDS: Schema = { type: "array", items: { type: "string" } };
const PARTITION: Schema = { type: "object", properties: { name: TEXT } };

export const BACKEND_KEYS: Readonly<Record<keyof BackendSettings, Schema>> = {
  type: TEXT,
  cpu: { type: "number", exclusiveMinimum: 0 },
  memory: { type: ["string", "integer"] },
  container_runtime: { enum: ["auto", "none", "docker", "podman", "apptainer"] },
  container_limits: { type: "boolean" },
  run_as_root: { type: "boolean" },
  extra_container_args: WORDS,
  image_cache_dir: TEXT,
  partition: TEXT,
  gpu_partition: TEXT,
  account: TEXT,
  time: { type: ["string", "integer"] },
  extra_sbatch_args: WORDS,
  max_jobs: { type: "integer", minimum: 1 },
  interval: { type: "number", exclusiveMinimum: 0 },
  file_system_wait: { type: "number", minimum: 0 },
  default_slurm_partition: PARTITION,
  gpu_slurm_partition: PARTITION,
  sbatch: { type: "object", properties: { args: WORDS } },
};
