import { existsSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { countOf, ERROR_CODES, type FileResult, type Finding } from "@wdl-lint/core";
import { withMessages } from "../commands/verdict.js";
import { printProblem } from "../terminal/output.js";
import {
  formatBaseline,
  nameIn,
  readBaseline,
  spellingsOf,
  type Baseline,
  type Entry,
} from "./baseline-file.js";
import { entriesFor, match } from "./matching.js";

/** `use` only hides what is accepted. `write` accepts all that is found, and `prune` only forgets. */
export type BaselineAction = "use" | "write" | "prune";

/** The results without the findings that the baseline at `path` accepts. */
export async function applyBaseline(
  path: string,
  action: BaselineAction,
  results: readonly FileResult[],
): Promise<FileResult[]> {
  const folder = dirname(path);
  const baseline: Baseline =
    action === "write" && !existsSync(path) ? new Map<string, Entry[]>() : readBaseline(path);
  let fixed = 0;
  const remaining = results.map((result) => {
    const file = nameIn(baseline, path, result.filePath);
    const before = baseline.get(file) ?? [];
    if (before.length === 0 && action !== "write") return result;
    const { accepted, fresh } = action === "write" ? acceptAll(result) : match(result, before);
    const untested = before.filter((entry) => !isTested(entry, result));
    const after = [...untested, ...entriesFor(result.source, accepted)];
    fixed += total(before) - total(after);
    baseline.set(file, after);
    return withMessages(result, fresh);
  });

  if (action === "use") {
    if (fixed > 0)
      printProblem("note", `\`--prune-baseline\` would remove ${countOf(fixed, "fixed finding")}`);
    return remaining;
  }
  for (const file of baseline.keys())
    if (!spellingsOf(file).some((name) => existsSync(resolve(folder, name)))) baseline.delete(file);
  await (await import("../write-file.js")).writeFile(path, formatBaseline(baseline));
  const count = total([...baseline.values()].flat());
  printProblem("note", `${relative("", path)} now accepts ${countOf(count, "finding")}`);
  return remaining;
}

function acceptAll({ messages }: FileResult): { accepted: readonly Finding[]; fresh: Finding[] } {
  return { accepted: messages, fresh: [] };
}

/** An entry says nothing stale if its rule did not run, as in `check` or after a syntax error. */
function isTested({ rule }: Entry, { ruleIds, source, messages }: FileResult): boolean {
  if (ruleIds.includes(rule) || messages.some(({ ruleId }) => ruleId === rule)) return true;
  return Object.hasOwn(ERROR_CODES, rule) && source.diagnostics.length === 0;
}

function total(entries: readonly Entry[]): number {
  return entries.reduce((sum, { count }) => sum + count, 0);
}
