import type { RunListener } from "../execution/events.js";
import { RunContext, type RunSettings } from "../execution/run-context.js";
import { runCallable } from "../execution/workflow.js";
import { asRunError, reasonOf, textOfError, type RunError } from "../messages/errors.js";
import { below } from "../program/program.js";
import { indexRun } from "../provenance/index-links.js";
import type { OutputFolder } from "../provenance/output-folder.js";
import { RunRecord } from "../provenance/run-record.js";
import { messageWithoutSecrets } from "../provenance/secrets.js";
import type { Session } from "../provenance/sessions.js";
import { dialectNotes } from "../stdlib/cromwell/differences.js";
import { objectOf, type ObjectValue } from "../values/value.js";
import { checkUrls } from "./check-urls.js";
import { misreadPathIn } from "./misread-paths.js";

/** What is to be run, with its checked inputs. */
export type Invocation = Pick<RunSettings, "program" | "target" | "inputs">;

/** What the runs of one command have in common. */
export type Engine = Omit<RunSettings, keyof Invocation>;

export interface RunRequest extends RunSettings {
  readonly folder: OutputFolder;
  readonly session: Session;
  /** Where to link the outputs, from the output folder. */
  readonly indexDirectory?: string;
  /** Cancels the run. */
  readonly signal: AbortSignal;
  readonly listener: RunListener;
  /** The run is queued until this has ended, unless the signal comes first. */
  readonly awaitTurn?: (signal: AbortSignal) => Promise<void>;
}

export type Outcome =
  | { readonly status: "completed"; readonly outputs: ObjectValue }
  | { readonly status: "failed"; readonly error: RunError }
  | { readonly status: "canceled" };

/** Runs a target whose inputs are checked, and records it. Only a fault of the engine itself is thrown. */
export async function runAndRecord(request: RunRequest): Promise<Outcome> {
  let record: RunRecord;
  try {
    record = new RunRecord(request.folder, request.session, request);
  } catch (error) {
    return failedWith(error);
  }
  return runRecorded(request, record);
}

/** The same, for a caller that needs the record before the run begins. */
export async function runRecorded(request: RunRequest, record: RunRecord): Promise<Outcome> {
  let outcome: Outcome;
  try {
    outcome = await execute(request, record);
  } catch (error) {
    record.end("failed", `the engine crashed: ${reasonOf(error)}`);
    throw error;
  }
  const warning = record.end(
    outcome.status,
    outcome.status === "failed" ? textOfError(outcome.error) : undefined,
  );
  if (warning !== undefined) request.listener({ kind: "warning", message: warning });
  return outcome;
}

async function execute(request: RunRequest, record: RunRecord): Promise<Outcome> {
  const { folder, target, signal, listener, indexDirectory } = request;
  const { uuid, directory } = record;
  /** The folder of each call's attempt that has failed for good. */
  const failed = new Map<string | undefined, string>();
  const run = new RunContext(request, uuid, folder.root, directory, (event) => {
    if (event.kind === "ended" && event.status === "failed" && !event.isRetried)
      failed.set(event.attempt.call.id, event.attempt.directory);
    listener(event);
    // A log that cannot be written fails the run, but must not keep a task from being seen to its end.
    try {
      record.note(event);
    } catch (error) {
      run.fail(error);
    }
  });
  const cancel = (): void => run.cancel();
  signal.addEventListener("abort", cancel);
  const stopListening = request.session.onCancellation(uuid, cancel);
  try {
    if (signal.aborted) cancel();
    await request.awaitTurn?.(run.stopping);
    run.emit({ kind: "began", target: target.name, uuid, directory });
    await checkUrls(run);
    const members = await runCallable(
      run,
      target,
      { path: "", id: target.name, shard: [], directory },
      new Map(),
    );
    run.stopping.throwIfAborted();
    const outputs = objectOf(
      Array.from(members, ([name, value]) => [below(target.name, name), value]),
    );
    record.keepOutputs(outputs);
    if (indexDirectory !== undefined) indexRun(folder, record, indexDirectory);
    return { status: "completed", outputs };
  } catch (error) {
    run.fail(error);
    await run.drain();
    if (!run.failure) return { status: "canceled" };
    const outcome = failedWith(run.failure.error);
    const attempt = failed.get(outcome.error.call);
    if (attempt !== undefined)
      outcome.error.details.push(...misreadPathIn(attempt, folder.root, request.inputs.values));
    outcome.error.details.push(...dialectNotes(request.program, outcome.error.place));
    return outcome;
  } finally {
    signal.removeEventListener("abort", cancel);
    stopListening();
  }
}

function failedWith(thrown: unknown): Extract<Outcome, { status: "failed" }> {
  const error = asRunError(thrown);
  if (!error) throw thrown;
  error.message = messageWithoutSecrets(error.message);
  error.details = error.details.map(messageWithoutSecrets);
  return { status: "failed", error };
}
