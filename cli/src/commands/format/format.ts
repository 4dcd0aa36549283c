import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { countOf, printable, readText, type CommandContext, type Linter } from "@wdl-lint/core";
import { EXIT, UsageError } from "../../exit.js";
import { shownPath } from "../../reporters/paths.js";
import { paletteFor, wantsColor, type Palette } from "../../terminal/color.js";
import { diffOf } from "../../terminal/diff.js";
import { print, printProblem } from "../../terminal/output.js";
import { tuneV8 } from "../../tuning.js";
import { replaceAll, type Replacement } from "../../write-file.js";
import { readsStandardInput, type InputFlags } from "../input.js";
import { FormatConfigs, isPrettierIgnored } from "./configs.js";
import { formatFile, type Outcome } from "./format-file.js";

interface FormatFlags extends InputFlags {
  readonly write?: boolean;
  readonly check?: boolean;
  readonly ignore?: boolean;
}

const SUBCOMMANDS = new Map<string, FormatFlags>([
  ["check", { check: true }],
  ["overwrite", { write: true }],
  ["view", {}],
]);

interface Job {
  readonly path: string;
  readonly original: Uint8Array;
  readonly outcome: Outcome;
}

export default async function runFormat({
  arguments: given,
  options,
  linter,
  cwd,
}: CommandContext): Promise<number> {
  // These are Sprocket's subcommands, unless a path has that name.
  const [first = ""] = given;
  const implied = existsSync(resolve(cwd, first)) ? undefined : SUBCOMMANDS.get(first);
  const paths = implied ? given.slice(1) : given;
  const flags: FormatFlags = { ...options, ...implied };
  const isPiped = readsStandardInput(paths, flags);
  if (flags.write && (flags.check || isPiped)) {
    throw new UsageError(
      `\`--write\` cannot be combined with \`${isPiped ? "--stdin" : "--check"}\``,
    );
  }
  const { files, notices } = isPiped
    ? { files: [], notices: [] }
    : await linter.findFiles(paths.length > 0 ? paths : ["."]);
  for (const { message, isFailure } of notices) printProblem(isFailure ? "error" : "note", message);
  const paint = paletteFor(
    wantsColor((await linter.settings()).common.color, process.stdout.isTTY),
  );

  // For a few files, it would cost more than it saves if Prettier has to be loaded.
  if (files.length > 10) await tuneV8();

  let status: number = notices.some(({ isFailure }) => isFailure) ? EXIT.broken : EXIT.passed;
  const changes: Replacement[] = [];
  const configs = new FormatConfigs(linter);
  for await (const { path, original, outcome } of isPiped
    ? pipedJob(linter, configs, flags)
    : jobsFor(configs, flags.ignore === false ? files : await withoutIgnored(files, paths))) {
    const shown = shownPath(path, cwd);
    if ("fault" in outcome) {
      printProblem("error", shown + outcome.fault);
      status = Math.max(status, EXIT.failed);
    } else if (!flags.write && !flags.check) {
      print(outcome.bytes);
    } else if (outcome.after !== outcome.before) {
      if (flags.check) print(changesOf(shown, outcome.before, outcome.after, paint));
      changes.push({ path, original, bytes: outcome.bytes });
    }
  }
  if (configs.disagreesWithRules)
    printProblem(
      "note",
      "for the layout of the `wdltools` preset, put `wdlStyle: wdltools` in .prettierrc",
    );
  const { length: changed } = flags.check ? changes : await replaceAll(changes);
  if (changed < changes.length) status = EXIT.broken;
  if (changed === 0) return status;
  if (flags.check)
    printProblem("error", `\`wdl-lint format --write\` would change ${countOf(changed, "file")}`);
  else printProblem("note", `formatted ${countOf(changed, "file")}`);
  return Math.max(status, flags.check ? EXIT.failed : EXIT.passed);
}

/** A diff would show each line of a file with other line ends as changed into itself. */
function changesOf(path: string, before: string, after: string, paint: Palette): string {
  if (!before.includes("\r") && !after.includes("\r")) return diffOf(path, before, after, paint);
  const lineEnd = before.includes("\r\n") ? "\r\n" : "\n";
  const [old = "", now = ""] = [before, after].map((text) => text.replace(/\r\n?|\n/g, lineEnd));
  if (old === now)
    return `${printable(path)}: only its line ends would change, as \`endOfLine\` asks\n`;
  const note = `${printable(path)}: its line ends would change too, as \`endOfLine\` asks\n`;
  return (old === before && now === after ? "" : note) + diffOf(path, old, now, paint);
}

async function withoutIgnored(
  files: readonly string[],
  named: readonly string[],
): Promise<string[]> {
  const names = new Map(named.map((name) => [resolve(name), name]));
  const kept: string[] = [];
  for (const path of files) {
    const name = names.get(path);
    if (!(await isPrettierIgnored(path))) kept.push(path);
    else if (name !== undefined)
      printProblem(
        "note",
        `\`${name}\` is left out, since .prettierignore ignores it; \`--no-ignore\` includes it`,
      );
  }
  return kept;
}

async function* jobsFor(configs: FormatConfigs, files: readonly string[]): AsyncIterable<Job> {
  for (const path of files) {
    const reading = readText(path);
    const original = reading.text === undefined ? new Uint8Array() : readFileSync(path);
    const outcome =
      reading.text === undefined
        ? { fault: ` ${reading.fault}` }
        : await formatFile(configs, path, original);
    yield { path, original, outcome };
  }
}

/** Ignored text passes through, since an editor takes the output for the file's new content. */
async function* pipedJob(
  linter: Linter,
  configs: FormatConfigs,
  { stdinFilename, ignore }: FormatFlags,
): AsyncIterable<Job> {
  const path = resolve(stdinFilename ?? "stdin.wdl");
  const original = await buffer(process.stdin);
  const isIgnored =
    stdinFilename !== undefined &&
    ignore !== false &&
    ((await linter.isIgnored(path)) || (await isPrettierIgnored(path)));
  yield {
    path,
    original,
    outcome: isIgnored
      ? { before: "", after: "", bytes: original }
      : await formatFile(configs, path, original),
  };
}
