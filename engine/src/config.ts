import type { Schema } from "@wdl-lint/core";

/** What becomes of a task that asks for more than the machine has. */
export type LimitBehavior = "try_with_max" | "deny";

export type JournalMode = "auto" | "wal" | "delete";

/** The section `run`, with Sprocket's names where it has them. */
export interface RunConfig {
  readonly output_dir?: string;
  readonly journal_mode?: JournalMode;
  readonly fail?: "fast" | "slow";
  readonly backend?: string;
  readonly backends?: Readonly<
    Record<
      string,
      { readonly type?: string; readonly cpu?: number; readonly memory?: string | number }
    >
  >;
  readonly task?: {
    readonly cpu_limit_behavior?: LimitBehavior;
    readonly memory_limit_behavior?: LimitBehavior;
  };
}

const LIMIT: Schema = { enum: ["try_with_max", "deny"] };

export const RUN_SECTION: Schema = {
  properties: {
    output_dir: { type: "string", minLength: 1 },
    journal_mode: { enum: ["auto", "wal", "delete"] },
    fail: { enum: ["fast", "slow"] },
    backend: { type: "string" },
    backends: {
      type: "object",
      // A table may be for a back end of Sprocket's, with keys of its own.
      additionalProperties: {
        type: "object",
        properties: {
          type: { type: "string" },
          cpu: { type: "number", exclusiveMinimum: 0 },
          memory: { type: ["string", "integer"] },
        },
      },
    },
    task: {
      type: "object",
      properties: { cpu_limit_behavior: LIMIT, memory_limit_behavior: LIMIT },
      additionalProperties: false,
    },
  },
  additionalProperties: false,
};
