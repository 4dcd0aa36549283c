import { rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join, resolve } from "node:path";
import { countOf, printable, readText, SetupError, type CommandContext } from "@wdl-lint/core";
import { kindAt } from "../evaluation/paths.js";
import { findExamples, type Example } from "../markdown/examples.js";
import { runCase, type Bench } from "../markdown/run-case.js";
import { checkNames, extractSuite, layOutSuite } from "../markdown/suite.js";
import { MalformedExample, testCaseOf } from "../markdown/test-case.js";
import { judge, reportOf, type Verdict } from "../markdown/verdict.js";
import { OutputFolder } from "../provenance/output-folder.js";
import { Session } from "../provenance/sessions.js";
import { Gate } from "../system/gate.js";
import { Interrupts, STOPPING } from "./interrupts.js";
import { testEngineFor } from "./setup.js";

interface MarkdownFlags {
  readonly data?: string;
  readonly extract?: string;
  readonly filter?: string;
  readonly offline?: boolean;
}

export default async function testMarkdown(context: CommandContext): Promise<number> {
  const {
    arguments: [file = ""],
    cwd,
    output,
  } = context;
  const flags: MarkdownFlags = context.options;
  const reading = readText(resolve(cwd, file));
  if (reading.text === undefined) throw new SetupError(`\`${file}\` ${reading.fault}`);
  const examples = findExamples(reading.text.replace(/\r\n?/g, "\n"));
  checkNames(file, examples);
  const given = resolve(cwd, flags.data ?? join(dirname(file), "data"));
  const data = kindAt(given) === "Directory" ? given : undefined;
  if (flags.data !== undefined && data === undefined)
    throw new SetupError(`\`${flags.data}\` is not a folder`);
  const chosen = examples.filter(({ name }) => name.includes(flags.filter ?? ""));
  if (chosen.length === 0) {
    output.log(
      `error: ${file} has no examples${examples.length > 0 ? " that the filter lets through" : ""}`,
    );
    return 1;
  }
  return flags.extract === undefined
    ? runExamples(context, examples, chosen, data)
    : extract(context, resolve(cwd, flags.extract), examples, chosen, data);
}

function extract(
  { arguments: [file], output }: CommandContext,
  folder: string,
  examples: readonly Example[],
  chosen: readonly Example[],
  data: string | undefined,
): number {
  const cases = chosen.flatMap((example) => {
    try {
      return testCaseOf(example);
    } catch (error) {
      if (!(error instanceof MalformedExample)) throw error;
      output.log(
        `error: ${file}:${error.line}: \`${example.name}\` is left out of test_config.json: ${error.message}`,
      );
      return [];
    }
  });
  extractSuite(folder, examples, cases, data);
  output.log(`wrote ${countOf(cases.length, "example")} to ${folder}`);
  return cases.length < chosen.length ? 1 : 0;
}

async function runExamples(
  context: CommandContext,
  examples: readonly Example[],
  chosen: readonly Example[],
  data: string | undefined,
): Promise<number> {
  const {
    arguments: [file = ""],
    output,
    linter,
  } = context;
  const { offline }: MarkdownFlags = context.options;
  const engine = await testEngineFor(context);
  const { scratch, suite } = layOutSuite(examples, data);
  const folder = new OutputFolder(join(scratch, "out"), { create: true });
  const session = new Session(folder.database, "test");
  const interrupts = new Interrupts(() => output.log(STOPPING));
  const { signal } = interrupts;
  const bench: Bench = {
    ...engine,
    cwd: suite,
    folder,
    session,
    signal,
    offline: offline ?? (await linter.settings()).check.offline,
  };
  const gate = new Gate(availableParallelism());
  const counts: Record<Verdict["status"], number> = { passed: 0, failed: 0, warned: 0, skipped: 0 };
  try {
    const verdicts = chosen.map((example) =>
      gate.pass(() => judge(example, async (test) => (signal.aborted ? [] : runCase(bench, test)))),
    );
    void Promise.allSettled(verdicts);
    for (const pending of verdicts) {
      const verdict = await pending;
      if (signal.aborted) continue;
      counts[verdict.status]++;
      output.print(printable(reportOf(file, verdict), true));
    }
  } finally {
    await engine.backend.close?.();
    for (const part of [interrupts, session, folder]) part.close();
  }
  output.print(
    `\n${Object.entries(counts)
      .map(([status, count]) => `${count} ${status}`)
      .join(", ")}\n`,
  );
  if (counts.failed > 0) output.log(`the examples and their runs are kept in ${scratch}`);
  else rmSync(scratch, { recursive: true, force: true });
  if (signal.aborted) return interrupts.status;
  return counts.failed > 0 || counts.passed + counts.warned === 0 ? 1 : 0;
}
