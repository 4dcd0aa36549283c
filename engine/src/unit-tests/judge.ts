import { join } from "node:path";
import { textOfError } from "../messages/errors.js";
import { below } from "../program/program.js";
import type { Outcome } from "../runs/run.js";
import { fileOf } from "../values/value.js";
import type { Mismatch } from "./checks.js";
import type { UnitTest } from "./unit-test.js";

/** What a run's outcome does not tell. */
export interface Observations {
  /** The last that has ended, which for a task is its last attempt. */
  command?: { readonly directory: string; readonly exitCode: number | undefined };
  hasBackendFailed?: boolean;
}

/** How a run differs from what its test expects. */
export async function judge(
  test: UnitTest,
  outcome: Exclude<Outcome, { status: "canceled" }>,
  seen: Observations,
): Promise<Mismatch[]> {
  const { target, expectations } = test;
  const { command } = seen;
  const failure = outcome.status === "failed" ? textOfError(outcome.error) : undefined;
  const expected = unmetEnding(test, failure !== undefined, seen);
  const code = target.kind === "task" ? `, with exit code ${command?.exitCode}` : "";
  const mismatches: Mismatch[] =
    expected === undefined
      ? []
      : [{ subject: `the ${target.kind}`, expected, actual: failure ?? `success${code}` }];
  if (command) {
    for (const { name, check } of expectations.streams)
      mismatches.push(...(await check(fileOf(join(command.directory, name)), name)));
  }
  if (outcome.status === "completed") {
    for (const { name, check } of expectations.outputs) {
      const value = outcome.outputs.members.get(below(target.name, name)) ?? null;
      mismatches.push(...(await check(value, `\`${name}\``)));
    }
  }
  return mismatches;
}

/** How the run should have ended, if it has not. */
function unmetEnding(
  { target, expectations: { shouldFail, exitCode, streams, outputs } }: UnitTest,
  hasFailed: boolean,
  { command, hasBackendFailed }: Observations,
): string | undefined {
  const isFailureWelcome = shouldFail || (Boolean(exitCode) && outputs.length === 0);
  if (hasFailed && !isFailureWelcome)
    return exitCode ? `success, with exit code ${exitCode}` : "success";
  if (hasFailed && hasBackendFailed) return "a failure of its own, and not of the machine";
  // A task may accept a code other than 0, which is then the failure that was meant.
  if (shouldFail && !hasFailed && !(target.kind === "task" && command?.exitCode)) return "failure";
  if (exitCode !== undefined && command?.exitCode !== exitCode) return `exit code ${exitCode}`;
  return !command && streams.length > 0 ? "that its command runs" : undefined;
}
