import { SetupError } from "@wdl-lint/core";
import { CommanderError } from "commander";
import { EXIT, UsageError } from "./exit.js";
import { runProgram } from "./program.js";
import { printProblem } from "./terminal/output.js";

/** Runs the command line, and gives its exit status. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    return await runProgram(args);
  } catch (error) {
    // Commander has printed its own message by now.
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.passed : EXIT.broken;
    if (!(error instanceof SetupError || error instanceof UsageError)) return reportCrash(error);
    printProblem("error", error.message);
    if (process.env.WDL_LINT_DEBUG && error.cause) console.error(error.cause);
    return EXIT.broken;
  }
}

export function reportCrash(error: unknown): number {
  const reason = error instanceof Error ? error.message : String(error);
  printProblem("error", `wdl-lint or one of its plugins crashed: ${reason}`);
  if (process.env.WDL_LINT_DEBUG) console.error(error);
  else printProblem("note", "set WDL_LINT_DEBUG=1 to see where");
  return EXIT.broken;
}
