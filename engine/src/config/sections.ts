import type { Schema } from "@wdl-lint/core";
import { BACKEND_KEYS } from "../backends/settings.js";
import { STORAGE_SECTION, type StorageConfig } from "../storage/settings.js";
import type { Dialect } from "./dialect.js";

/** What becomes of a task that asks for more than there is. */
type LimitBehavior = "try_with_max" | "deny";

export type JournalMode = "auto" | "wal" | "delete";

/** The section `run`, with Sprocket's names where it has them. */
export interface RunConfig {
  readonly output_dir?: string;
  readonly journal_mode?: JournalMode;
  readonly fail?: "fast" | "slow";
  readonly dialect?: Dialect;
  readonly backend?: string;
  readonly backends?: Readonly<
    Record<string, Readonly<{ type?: string } & Record<string, unknown>>>
  >;
  readonly storage?: StorageConfig;
  readonly task?: {
    readonly container?: string;
    readonly cpu_limit_behavior?: LimitBehavior;
    readonly memory_limit_behavior?: LimitBehavior;
    readonly cache?: "off" | "on" | "explicit";
    readonly cache_dir?: string;
    readonly digests?: "weak" | "strongish" | "strong";
  };
}

const LIMIT: Schema = { enum: ["try_with_max", "deny"] };
const TEXT: Schema = { type: "string", minLength: 1 };

export const RUN_SECTION: Schema = {
  properties: {
    output_dir: TEXT,
    journal_mode: { enum: ["auto", "wal", "delete"] },
    fail: { enum: ["fast", "slow"] },
    dialect: { enum: ["wdl", "cromwell"] },
    backend: TEXT,
    // A table may be for a plugin's back end, or for one of Sprocket's, with keys of its own.
    backends: {
      type: "object",
      additionalProperties: { type: "object", properties: BACKEND_KEYS },
    },
    storage: STORAGE_SECTION,
    task: {
      type: "object",
      properties: {
        container: TEXT,
        cpu_limit_behavior: LIMIT,
        memory_limit_behavior: LIMIT,
        cache: { enum: ["off", "on", "explicit"] },
        cache_dir: TEXT,
        digests: { enum: ["weak", "strongish", "strong"] },
      },
      additionalProperties: false,
    },
  },
  additionalProperties: false,
};

/** The section `server`. Sprocket has had both names for the output folder. */
export interface ServerConfig {
  readonly host?: string;
  readonly port?: number;
  readonly output_directory?: string;
  readonly output_dir?: string;
  readonly allowed_file_paths?: readonly string[];
  readonly allowed_urls?: readonly string[];
  readonly allowed_input_paths?: readonly string[];
  readonly allowed_input_urls?: readonly string[];
  readonly allowed_origins?: readonly string[];
  readonly max_concurrent_runs?: number | "unlimited";
  readonly database?: { readonly url?: string };
  readonly engine?: RunConfig;
}

const TEXTS: Schema = { type: "array", items: TEXT };

export const SERVER_SECTION: Schema = {
  properties: {
    host: TEXT,
    port: { type: "integer", minimum: 0, maximum: 65535 },
    output_directory: TEXT,
    output_dir: TEXT,
    allowed_file_paths: TEXTS,
    allowed_urls: TEXTS,
    allowed_input_paths: TEXTS,
    allowed_input_urls: TEXTS,
    allowed_origins: TEXTS,
    max_concurrent_runs: { anyOf: [{ type: "integer", minimum: 1 }, { enum: ["unlimited"] }] },
    database: { type: "object", properties: { url: TEXT }, additionalProperties: false },
    engine: { type: "object", ...RUN_SECTION },
  },
  additionalProperties: false,
};

/** The section `test`, with Sprocket's names. */
export interface TestConfig {
  readonly fixtures_dir?: string;
  readonly run_dir?: string;
  readonly parallelism?: number;
  readonly throttle?: number;
}

export const TEST_SECTION: Schema = {
  properties: {
    fixtures_dir: TEXT,
    run_dir: TEXT,
    parallelism: { type: "integer", minimum: 1 },
    throttle: { type: "integer", minimum: 0 },
  },
  additionalProperties: false,
};
