import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { ERROR_CODES } from "../../../language/diagnostic.js";
import type { BaselineOptions, BaselineOutcome, FileResult } from "../../contract/results.js";
import { countsOf } from "../findings.js";
import {
  formatBaseline,
  nameIn,
  readBaseline,
  spellingsOf,
  type Baseline,
  type Entry,
} from "./baseline-file.js";
import { entriesFor, match } from "./matching.js";

const NAME = ".wdllint-baseline.json";

/** Finds baselines, reads each once, and applies them to results. */
export class Baselines {
  /** For each folder, the nearest baseline. */
  readonly #nearest = new Map<string, string | undefined>();
  readonly #read = new Map<string, Baseline>();

  constructor(private readonly cwd: string) {}

  /** The files that were read or looked for. */
  get consulted(): string[] {
    return [...this.#nearest.keys()].map((folder) => join(folder, NAME));
  }

  apply(results: readonly FileResult[], { path, update }: BaselineOptions): BaselineOutcome {
    const main = path === undefined ? this.#nearestTo(this.cwd) : resolve(this.cwd, path);
    if (update) return this.#update(main ?? join(this.cwd, NAME), update, results);
    let fixedCount = 0;
    const remaining = results.map((result) => {
      const compared = main === undefined ? undefined : this.#compare(main, result);
      fixedCount += compared?.fixedCount ?? 0;
      const rest = compared?.result ?? result;
      // A project in a subfolder may have a baseline of its own.
      const own = path === undefined ? this.#nearestTo(dirname(result.filePath)) : undefined;
      return own === undefined || own === main ? rest : this.#compare(own, rest).result;
    });
    // A baseline that was asked for by name must exist, even if there are no results.
    if (main !== undefined) this.#baselineAt(main);
    return { results: remaining, fixedCount };
  }

  #update(
    path: string,
    update: "write" | "prune",
    results: readonly FileResult[],
  ): BaselineOutcome {
    const baseline =
      update === "write" && !existsSync(path) ? new Map<string, Entry[]>() : readBaseline(path);
    let fixedCount = 0;
    const remaining = results.map((result) => {
      const file = nameIn(baseline, path, result.filePath);
      const compared = compare(result, baseline.get(file) ?? [], update === "write");
      fixedCount += compared.fixedCount;
      baseline.set(file, compared.entries);
      return compared.result;
    });
    for (const file of baseline.keys()) {
      const exists = spellingsOf(file).some((name) => existsSync(resolve(dirname(path), name)));
      if (!exists) baseline.delete(file);
    }
    // The caller is about to write the file.
    this.#read.delete(path);
    this.#nearest.clear();
    const count = total([...baseline.values()].flat());
    return {
      results: remaining,
      fixedCount,
      updated: { path, text: formatBaseline(baseline), count },
    };
  }

  #compare(path: string, result: FileResult): Comparison {
    const baseline = this.#baselineAt(path);
    return compare(result, baseline.get(nameIn(baseline, path, result.filePath)) ?? [], false);
  }

  #baselineAt(path: string): Baseline {
    let baseline = this.#read.get(path);
    if (!baseline) this.#read.set(path, (baseline = readBaseline(path)));
    return baseline;
  }

  /** The search goes up from `folder`, and stops at the root of its repository. */
  #nearestTo(folder: string): string | undefined {
    if (!this.#nearest.has(folder)) {
      const path = join(folder, NAME);
      const isTop = dirname(folder) === folder || existsSync(join(folder, ".git"));
      const above = (): string | undefined =>
        isTop ? undefined : this.#nearestTo(dirname(folder));
      this.#nearest.set(folder, existsSync(path) ? path : above());
    }
    return this.#nearest.get(folder);
  }
}

interface Comparison {
  /** The result without the findings that are accepted. */
  readonly result: FileResult;
  /** The file's entries, without those whose findings were fixed. */
  readonly entries: Entry[];
  readonly fixedCount: number;
}

function compare(result: FileResult, before: Entry[], acceptsAll: boolean): Comparison {
  if (before.length === 0 && !acceptsAll) return { result, entries: before, fixedCount: 0 };
  const { accepted, fresh } = acceptsAll
    ? { accepted: result.messages, fresh: [] }
    : match(result, before);
  const untested = before.filter((entry) => !isTested(entry, result));
  const entries = [...untested, ...entriesFor(result.source, accepted)];
  return {
    result: { ...result, ...countsOf(fresh), messages: fresh },
    entries,
    fixedCount: Math.max(total(before) - total(entries), 0),
  };
}

/** An entry is not out of date if its rule did not run, as in `check` or after a syntax error. */
function isTested({ rule }: Entry, { ruleIds, source, messages }: FileResult): boolean {
  if (ruleIds.includes(rule) || messages.some(({ ruleId }) => ruleId === rule)) return true;
  return Object.hasOwn(ERROR_CODES, rule) && source.diagnostics.length === 0;
}

function total(entries: readonly Entry[]): number {
  return entries.reduce((sum, { count }) => sum + count, 0);
}
