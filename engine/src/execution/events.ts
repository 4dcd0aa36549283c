import { countOf } from "@wdl-lint/core";
import type { Allotment } from "../backends/backend.js";
import type { Result } from "../cache/call-cache.js";
import { duration } from "../messages/duration.js";

/** One call of a task or workflow, or the target itself. */
export interface Call {
  /** The names of the calls that lead to it, such as `qc.align`. The target's is empty. */
  readonly path: string;
  /** The same with its indexes in the scatters around it, such as `qc-2.align-0`. */
  readonly id: string;
  readonly shard: readonly number[];
  readonly directory: string;
}

/** One try of a task's command. */
export interface Attempt {
  readonly call: Call;
  readonly task: string;
  /** It counts from 0. */
  readonly number: number;
  readonly directory: string;
  readonly allotment: Allotment;
  readonly startedAt: Date;
}

export type Ending = "completed" | "failed" | "canceled";

export type RunEvent =
  | {
      readonly kind: "began";
      readonly target: string;
      readonly uuid: string;
      readonly directory: string;
    }
  | { readonly kind: "queued" }
  | { readonly kind: "started"; readonly attempt: Attempt }
  | {
      readonly kind: "ended";
      readonly attempt: Attempt;
      readonly status: Ending;
      readonly exitCode?: number;
      readonly error?: string;
      readonly isRetried?: boolean;
    }
  /** The call cache has the outputs of a call, or has not. */
  | { readonly kind: "reused"; readonly call: Call; readonly task: string; readonly result: Result }
  | { readonly kind: "missed"; readonly call: Call; readonly reason: string }
  /** A line from the back end. */
  | { readonly kind: "note"; readonly message: string }
  | { readonly kind: "warning"; readonly message: string }
  /** The run has failed, and waits for the tasks that are running. */
  | { readonly kind: "draining"; readonly running: number };

export type RunListener = (event: RunEvent) => void;

/** An event as a line of the log, if it is worth one. */
export function lineOf(event: RunEvent): string | undefined {
  switch (event.kind) {
    case "began":
      return `run ${event.uuid} of ${event.target} began in ${event.directory}`;
    case "queued":
      return undefined;
    case "started":
      return `${nameOf(event.attempt)} started`;
    case "ended": {
      const { attempt, status, error, isRetried } = event;
      const time = duration(Date.now() - attempt.startedAt.getTime());
      const reason = error === undefined ? "" : `: ${error}`;
      return `${nameOf(attempt)} ${status} after ${time}${reason}${isRetried ? "; it is tried again" : ""}`;
    }
    case "reused":
      return `${event.call.id} is reused from run ${event.result.run}`;
    case "missed":
      return `${event.call.id} is not reused: ${event.reason}`;
    case "note":
      return event.message;
    case "warning":
      return `warning: ${event.message}`;
    case "draining":
      return `the run has failed, and waits for ${countOf(event.running, "running task")}; Ctrl-C stops that too`;
  }
}

export function nameOf({ call, number }: Attempt): string {
  return number === 0 ? call.id : `${call.id} (attempt ${number})`;
}
