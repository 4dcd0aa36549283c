import { existsSync } from "node:fs";
import {
  countOf,
  nearestName,
  type FileResult,
  type Linter,
  type LinterOptions,
} from "@wdl-lint/core";
import { createLinter } from "../create-linter.js";
import { EXIT, UsageError } from "../exit.js";
import { linterOptions } from "../flags.js";
import { printNotices } from "../terminal/notices.js";
import { print, printAside, printProblem } from "../terminal/output.js";
import { ProgressLine } from "../terminal/progress.js";
import { tuneV8 } from "../tuning.js";
import { withoutBaseline } from "./baseline.js";
import type { Focus } from "./focus.js";
import { lintStandardInput, readsStandardInput } from "./input.js";
import type { LintFlags } from "./lint-flags.js";
import { prepareReport } from "./report.js";
import { ruleCommand } from "./rule-command.js";
import { RuleTimes } from "./rule-times.js";
import { judge } from "./verdict.js";

/** `lint` and `check`. `commands` are offered when a path looks like a misspelt one. */
export async function runLint(
  command: string,
  given: readonly string[],
  flags: LintFlags,
  commands: readonly string[],
): Promise<number> {
  // `--inputs` takes every word after it, which can include the WDL file.
  const paths = [...given, ...(flags.inputs ?? []).filter((path) => /\.wdl$/i.test(path))];
  const inputs = flags.inputs?.filter((path) => !paths.includes(path));
  if (inputs?.length === 0) throw new UsageError("`--inputs` needs a JSON or YAML file");
  if (flags.target !== undefined && !inputs) throw new UsageError("`--target` needs `--inputs`");
  const [first = ""] = paths;
  if (commands.includes(first) && !existsSync(first)) {
    throw new UsageError(`the command comes before its flags: \`wdl-lint ${first} …\``);
  }
  const progress = new ProgressLine(flags.quiet);
  const timing = RuleTimes.ifWanted(flags.timing);
  const options = {
    ...optionsOf(command, flags),
    onProgress: progress.update,
    onRuleTime: timing?.add,
  };
  const isPiped = readsStandardInput(paths, flags);
  if (isPiped && inputs)
    throw new UsageError("`--inputs` needs the WDL in a file, not on standard input");
  const patterns = paths.length > 0 ? paths : ["."];
  const focus =
    flags.onlyBugs || flags.onlyRule
      ? await (await import("./focus.js")).focusOf(options, flags, isPiped ? undefined : patterns)
      : undefined;
  const linter = createLinter(focus?.options ?? options);
  const report = await prepareReport(
    linter,
    flags,
    isPiped && flags.fix ? printAside : print,
    (ruleId) => (isPiped ? undefined : ruleCommand(command, ruleId, paths, flags)),
  );

  if (!isPiped) await tuneV8();
  const { results, notices } = await (isPiped
    ? lintStandardInput(linter, flags, progress)
    : progress.during(() => linter.lintFiles(patterns, { inputs, target: flags.target })));
  printNotices([...(await linter.settings()).notices, ...notices]);
  const isIncomplete = notices.some(({ isFailure }) => isFailure);
  const meant = isIncomplete && command === "lint" ? nearestName(first, commands) : undefined;
  if (meant !== undefined) printProblem("note", `did you mean the command \`${meant}\`?`);

  const isWritten = isPiped || (await handleFixes(results, flags));
  const status = await conclude(
    linter,
    await withoutBaseline(linter, results, flags),
    flags,
    report,
    focus,
  );
  timing?.print();
  return isIncomplete || !isWritten ? EXIT.broken : status;
}

function optionsOf(command: string, flags: LintFlags): LinterOptions {
  const isFixing = flags.fix ?? flags.fixDryRun;
  if (flags.unsafeFixes && !isFixing)
    throw new UsageError("`--unsafe-fixes` needs `--fix` or `--fix-dry-run`");
  if (flags.fixDryRun && (flags.writeBaseline ?? flags.pruneBaseline)) {
    throw new UsageError("`--fix-dry-run` writes nothing, so it cannot change the baseline");
  }
  if ((flags.onlyBugs || flags.onlyRule) && (flags.writeBaseline ?? flags.pruneBaseline)) {
    const flag = flags.onlyBugs ? "--only-bugs" : "--only-rule";
    throw new UsageError(`\`${flag}\` leaves findings out, so it cannot change the baseline`);
  }
  // To choose lint rules is to ask for them.
  const wantsRules = flags.lint ?? flags.allLintRules ?? flags.onlyLintTag ?? flags.onlyBugs;
  return {
    ...linterOptions(flags),
    mode: command === "check" && !wantsRules ? "check" : "lint",
    ignore: flags.ignore,
    fix: isFixing ? (flags.unsafeFixes ? "unsafe" : "safe") : undefined,
    cache: flags.cache,
    cacheDirectory: flags.cacheLocation,
  };
}

/** False if a fixed file could not be written. */
async function handleFixes(results: readonly FileResult[], flags: LintFlags): Promise<boolean> {
  if (!results.some(({ fixed }) => fixed)) return true;
  const { describeFixes, writeFixes } = await import("./fixes.js");
  if (flags.fix) return writeFixes(results);
  printProblem(
    "note",
    `\`--fix\` would make ${describeFixes(results)}; the report is for the fixed text`,
  );
  return true;
}

async function conclude(
  linter: Linter,
  all: readonly FileResult[],
  flags: LintFlags,
  report: (results: readonly FileResult[]) => Promise<void>,
  focus: Focus | undefined,
): Promise<number> {
  const { results, hiddenErrors } = focus?.narrow(all) ?? { results: all, hiddenErrors: 0 };
  const { shown, hasErrors, reason } = await judge(linter, results, flags);
  await report(shown);
  const isClean = results.length > 0 && results.every(({ messages }) => messages.length === 0);
  // At a terminal, silence would leave open whether anything was checked.
  if (isClean && process.stderr.isTTY && !flags.quiet) {
    printProblem(
      "note",
      `no ${focus?.subject ?? "findings"} in ${countOf(results.length, "file")}`,
    );
  }
  if (hiddenErrors > 0) {
    printProblem(
      "error",
      `the files also have ${countOf(hiddenErrors, "error")}, which \`--only-rule\` does not show`,
    );
  }
  if (reason !== undefined && !hasErrors) printProblem("error", reason);
  return hasErrors || hiddenErrors > 0 || reason !== undefined ? EXIT.failed : EXIT.passed;
}
