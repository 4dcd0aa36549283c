import { statSync } from "node:fs";
import type { Backend } from "../backends/backend.js";
import { isUrl } from "../storage/urls.js";
import { lineOf, type RunEvent } from "../execution/events.js";
import { textOfFault } from "../inputs/assignments.js";
import { bindInputs } from "../inputs/bind.js";
import { Stopped } from "../messages/errors.js";
import { runAndRecord, type Engine } from "../runs/run.js";
import { pathsIn } from "../values/value.js";
import type { Mismatch } from "./checks.js";
import { judge, type Observations } from "./judge.js";
import type { RunFolder } from "./run-folder.js";
import type { UnitTest } from "./unit-test.js";

/** What all the executions share. */
export interface Bench {
  readonly engine: Engine;
  readonly runs: RunFolder;
  readonly signal: AbortSignal;
  readonly say: (line: string) => void;
}

/** What has come of one combination of a test's inputs. It has passed if nothing mismatches. */
export interface Execution {
  readonly index: number;
  readonly mismatches: readonly Mismatch[];
  /** The time of its commands, without their waiting for a turn. */
  readonly milliseconds: number;
  /** Its folder, if that is kept. */
  readonly directory?: string;
}

/** Gives nothing if it is canceled. */
export async function executeTest(
  { engine, runs, signal, say }: Bench,
  test: UnitTest,
  index: number,
): Promise<Execution | undefined> {
  const { program, target } = test;
  const { inputs, faults, warnings } = bindInputs(program, target, test.matrix.at(index), {
    dialect: engine.dialect,
  });
  for (const warning of warnings) say(`warning: ${textOfFault(warning)}`);
  // All else was checked, so a fixture is missing.
  if (faults.length > 0) {
    const actual = faults.map(textOfFault).join("\n");
    const mismatches = [{ subject: "the inputs", expected: "valid", actual }];
    return { index, mismatches, milliseconds: 0 };
  }
  const changedFixtures = watchFiles(pathsIn([...inputs.values.values()]).map(({ path }) => path));
  const seen: Observations = {};
  let directory: string | undefined;
  let milliseconds = 0;
  const listener = (event: RunEvent): void => {
    if (event.kind === "began") directory = event.directory;
    if (event.kind === "note" || event.kind === "warning") say(lineOf(event) ?? "");
    if (event.kind !== "ended") return;
    milliseconds += Date.now() - event.attempt.startedAt.getTime();
    seen.command = { directory: event.attempt.directory, exitCode: event.exitCode };
  };
  const backend = watchBackend(engine.backend, () => (seen.hasBackendFailed = true));
  const { folder, session } = runs;
  const request = { ...engine, backend, program, target, inputs, folder, session };
  const outcome = await runAndRecord({ ...request, signal, listener });
  // Without a folder, the run could not even begin.
  seen.hasBackendFailed ||= directory === undefined;
  const mismatches =
    outcome.status === "canceled"
      ? undefined
      : [...(await judge(test, outcome, seen)), ...changedFixtures()];
  const isKept = directory !== undefined && runs.settle(directory, Boolean(mismatches?.length));
  return (
    mismatches && { index, mismatches, milliseconds, directory: isKept ? directory : undefined }
  );
}

/** A test that should fail must not pass because an image is missing, or the cluster is down. */
function watchBackend(backend: Backend, onFailure: () => void): Backend {
  const note = (error: unknown): never => {
    if (!(error instanceof Stopped)) onFailure();
    throw error;
  };
  return {
    ...backend,
    async reserve(request, signal) {
      const reservation = await backend.reserve(request, signal).catch(note);
      return {
        ...reservation,
        async run(job, killing) {
          const exit = await reservation.run(job, killing).catch(note);
          if (exit.code === undefined && !killing.aborted) onFailure();
          return exit;
        },
      };
    },
  };
}

/** Inputs come as links, so on the host a command that writes into one spoils it for the other tests. */
function watchFiles(paths: readonly string[]): () => Mismatch[] {
  const stampOf = (path: string): string => {
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
    return `${stats?.size} ${stats?.mtimeNs}`;
  };
  const before = new Map(paths.filter((path) => !isUrl(path)).map((path) => [path, stampOf(path)]));
  return () =>
    [...before]
      .filter(([path, stamp]) => stampOf(path) !== stamp)
      .map(([path]) => ({
        subject: `the fixture ${path}`,
        expected: "unchanged",
        actual: "changed, by this execution or one that ran beside it",
      }));
}
