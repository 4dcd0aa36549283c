import { buffer } from "node:stream/consumers";
import { nearestName, type Linter, type LintReport } from "@wdl-lint/core";
import { createLinter } from "../create-linter.js";
import { EXIT, UsageError } from "../exit.js";
import { linterOptions } from "../flags.js";
import { printProblem } from "../terminal/output.js";
import { countOf } from "../terminal/text.js";
import { prepareReport, type ReportFlags } from "./report.js";
import { judge, type VerdictFlags } from "./verdict.js";

export interface LintFlags extends ReportFlags, VerdictFlags {
  readonly lint?: boolean;
  readonly stdin?: boolean;
  readonly stdinFilename?: string;
  readonly ignore: boolean;
}

/** `lint` and `check`. `commands` are offered when a path looks like a misspelt one. */
export async function runLint(
  command: string,
  paths: readonly string[],
  flags: LintFlags,
  commands: readonly string[],
): Promise<number> {
  // To choose lint rules is to ask for them.
  const wantsRules = flags.lint ?? flags.allLintRules ?? flags.onlyLintTag;
  const mode = command === "check" && !wantsRules ? "check" : "lint";
  const linter = createLinter({ ...linterOptions(flags), mode, ignore: flags.ignore });
  const report = await prepareReport(linter, flags);

  const { results, notices } = await lintInput(linter, paths, flags);
  for (const { message, isFailure } of notices) printProblem(isFailure ? "error" : "note", message);
  const isIncomplete = notices.some(({ isFailure }) => isFailure);
  const meant =
    isIncomplete && command === "lint" ? nearestName(paths[0] ?? "", commands) : undefined;
  if (meant !== undefined) printProblem("note", `did you mean the command \`${meant}\`?`);

  const { shown, hasErrors, reason } = await judge(linter, results, flags);
  await report(shown);
  // At a terminal, silence would leave open whether anything was checked.
  if (
    process.stderr.isTTY &&
    results.length > 0 &&
    !flags.quiet &&
    results.every(({ messages }) => messages.length === 0)
  ) {
    printProblem("note", `no findings in ${countOf(results.length, "file")}`);
  }
  if (reason !== undefined && !hasErrors) printProblem("error", reason);
  if (isIncomplete) return EXIT.broken;
  return hasErrors || reason !== undefined ? EXIT.failed : EXIT.passed;
}

async function lintInput(
  linter: Linter,
  paths: readonly string[],
  flags: LintFlags,
): Promise<LintReport> {
  const isDash = paths.length === 1 && paths[0] === "-";
  if (!flags.stdin && !isDash) {
    if (flags.stdinFilename !== undefined)
      throw new UsageError("`--stdin-filename` needs `--stdin`");
    return linter.lintFiles(paths.length > 0 ? paths : ["."]);
  }
  if (paths.length > 0 && !isDash) {
    throw new UsageError("`--stdin` takes no paths; name the text with `--stdin-filename`");
  }
  const text = await buffer(process.stdin);
  const path = flags.stdinFilename;
  if (path !== undefined && (await linter.isIgnored(path))) {
    const message = `\`${path}\` is left out, since it is ignored; \`--no-ignore\` includes it`;
    return { results: [], notices: [{ message, isFailure: false }] };
  }
  return { results: [await linter.lintText(text, path ?? "stdin.wdl")], notices: [] };
}
