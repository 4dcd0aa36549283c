import { printable } from "@wdl-lint/core";
import { levelsOf } from "../flags.js";
import type { LintFlags } from "./lint-flags.js";

/** The summary repeats the arguments on every line, so they must be short. */
const LONGEST_ARGUMENTS = 160;

/**
 * The shell command that repeats a run and shows one rule's findings. It keeps the paths, and the
 * flags that decide what is found. There is none if they are too long or cannot be printed.
 */
export function ruleCommand(
  command: string,
  ruleId: string,
  paths: readonly string[],
  flags: LintFlags,
): string | undefined {
  const each = (flag: string, values: string | readonly string[] = []): string[] =>
    [values].flat().flatMap((value) => [flag, value]);
  const levels = Object.entries(levelsOf(flags)).map(([name, level]) => `${name}=${level}`);
  const words = [
    flags.lint && "--lint",
    flags.onlyBugs && "--only-bugs",
    flags.skipConfigSearch && "--skip-config-search",
    each("--config", flags.config),
    each("--plugin", flags.plugin),
    each("--rule", levels),
    each("--except", [...(flags.except ?? []), ...(flags.off ?? [])]),
    flags.allLintRules && "--all-lint-rules",
    each("--only-lint-tag", flags.onlyLintTag),
    each("--filter-lint-tag", flags.filterLintTag),
    each("--runs-on", flags.runsOn),
    flags.strict && "--strict",
    flags.hideNotes && "--hide-notes",
    flags.hideWarnings && "--hide-warnings",
    flags.offline && "--offline",
    !flags.ignore && "--no-ignore",
    flags.baseline === false ? "--no-baseline" : each("--baseline", flags.baseline),
    each("--cache-location", flags.cacheLocation),
    paths.map((path) => (path.startsWith("-") ? `./${path}` : path)),
    each("--target", flags.target),
    each(
      "--inputs",
      flags.inputs?.filter((path) => !paths.includes(path)),
    ),
  ].flatMap((word) => word || []);
  const rest = words.map((word) => ` ${quoted(word)}`).join("");
  if (rest.length > LONGEST_ARGUMENTS || printable(rest) !== rest) return undefined;
  return `wdl-lint${command === "lint" ? "" : ` ${command}`} --only-rule ${quoted(ruleId)}${rest}`;
}

function quoted(word: string): string {
  return /^[\w@./][\w@./:=+,-]*$|^--[a-z-]+$/.test(word)
    ? word
    : `'${word.replaceAll("'", "'\\''")}'`;
}
