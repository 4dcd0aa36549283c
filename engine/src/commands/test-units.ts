import { resolve } from "node:path";
import { countOf, printable, SetupError, type CommandContext } from "@wdl-lint/core";
import type { TestConfig } from "../config/sections.js";
import { duration } from "../messages/duration.js";
import { executeTest } from "../unit-tests/execute.js";
import { writeJunit } from "../unit-tests/junit.js";
import { listOf, reportOf, sizeOf, summaryOf } from "../unit-tests/report.js";
import { RunFolder } from "../unit-tests/run-folder.js";
import { schedule, type Verdict } from "../unit-tests/schedule.js";
import type { UnitTest } from "../unit-tests/unit-test.js";
import { workspaceOf, type Workspace } from "../unit-tests/workspace.js";
import { Interrupts, STOPPING } from "./interrupts.js";
import { runConfigOf, testEngineFor } from "./setup.js";
import { loadTests } from "./test-load.js";

interface UnitFlags {
  readonly workspace?: string;
  readonly list?: boolean;
  readonly clean?: boolean;
  readonly cleanAll?: boolean;
  readonly junit?: string;
}

export default async function testUnits(context: CommandContext): Promise<number> {
  const { arguments: paths, cwd, output } = context;
  const flags: UnitFlags = context.options;
  const config: TestConfig = context.config;
  if (flags.cleanAll && !flags.clean)
    throw new SetupError("`--no-clean` and `--clean-all` contradict each other");
  // Who takes it for a switch would have the file after it overwritten.
  if (flags.junit !== undefined && !/\.xml$/i.test(flags.junit))
    throw new SetupError("`--junit` takes the name of the report, which ends in `.xml`");
  const workspace = workspaceOf(cwd, paths, {
    root: flags.workspace,
    fixtures: config.fixtures_dir,
    runs: config.run_dir,
  });
  const tests = await loadTests(context, workspace);
  if (!tests) return 1;
  if (tests.length === 0) {
    if (flags.junit !== undefined) writeJunit(resolve(cwd, flags.junit), []);
    return 0;
  }
  if (!flags.list) return runTests(context, workspace, tests);
  output.print(printable(listOf(tests), true));
  return 0;
}

async function runTests(
  context: CommandContext,
  workspace: Workspace,
  tests: readonly UnitTest[],
): Promise<number> {
  const { cwd, output } = context;
  const { clean, cleanAll, junit }: UnitFlags = context.options;
  const { parallelism, throttle }: TestConfig = context.config;
  const began = Date.now();
  const said = new Set<string>();
  const say = (line: string): void => {
    if (said.size < said.add(line).size) output.log(line);
  };
  const config = await runConfigOf(context);
  const engine = await testEngineFor(context);
  const interrupts = new Interrupts(() => say(STOPPING));
  const { signal } = interrupts;
  const verdicts: Verdict[] = [];
  let runs: RunFolder | undefined;
  try {
    const keeps = cleanAll ? "none" : clean ? "failed" : "all";
    runs = new RunFolder(workspace.runs, { keeps, journal: config.journal_mode, say });
    const bench = { engine, runs, signal, say };
    const pace = { width: parallelism ?? engine.backend.width, throttle, signal };
    say(`running ${sizeOf(tests)}`);
    await schedule(tests, pace, {
      execute: (test, index) => executeTest(bench, test, index),
      report(verdict) {
        output.print(printable(reportOf(verdict, verdicts.at(-1)), true));
        verdicts.push(verdict);
      },
    });
  } finally {
    await engine.backend.close?.();
    for (const part of [interrupts, runs]) part?.close();
  }
  output.print(`\n${summaryOf(verdicts)} (${duration(Date.now() - began)})\n`);
  if (junit !== undefined) writeJunit(resolve(cwd, junit), verdicts);
  if (runs.kept > 0) say(`${runs.folder.root} keeps ${countOf(runs.kept, "execution")}`);
  if (signal.aborted) return interrupts.status;
  return verdicts.every(({ status }) => status === "passed") ? 0 : 1;
}
