import type { Model } from "../../../language/model/model.js";
import type { Fix, FixKind } from "../../contract/results.js";
import type { FileRun } from "../file-run.js";
import { applyFixes } from "./apply-fixes.js";
import { hasMore, newlyRejectingEngine } from "./engine-guard.js";

/** Fixes nest, so each level takes a pass. This many means that some never settle. */
const MOST_PASSES = 50;

/** One file on its way through the passes. */
export class FileFixer {
  count = 0;
  readonly notices: string[] = [];
  /** The last run whose text is known to be sound. */
  #run: FileRun;
  readonly #first: FileRun;
  readonly #seen = new Set<string>();
  readonly #barred = new Set<string>();
  /** Set after a pass went wrong, to find out whose fix it was. */
  #isCareful = false;
  #attempt = { ruleIds: [] as string[], count: 0 };

  constructor(
    run: FileRun,
    private readonly kind: FixKind,
  ) {
    this.#run = this.#first = run;
    this.#seen.add(this.text);
  }

  get path(): string {
    return this.#run.model.path;
  }

  get text(): string {
    return this.#run.model.source.text;
  }

  /** The text after another pass, unless there is nothing left to do. */
  propose(): string | undefined {
    const offered: { ruleId: string; fix: Fix }[] = [];
    for (const { ruleId, fix } of this.#run.findings()) {
      const isWanted =
        fix && (fix.kind === "safe" || this.kind === "unsafe") && !this.#barred.has(ruleId);
      if (isWanted) offered.push({ ruleId, fix });
    }
    const chosen = offered.filter(
      ({ ruleId }) => !this.#isCareful || ruleId === offered[0]?.ruleId,
    );
    if (chosen.length === 0) return undefined;
    const { text, count } = applyFixes(
      this.text,
      chosen.map(({ fix }) => fix),
    );
    this.#attempt = { ruleIds: [...new Set(chosen.map(({ ruleId }) => ruleId))], count };
    if (!this.#seen.has(text) && this.#seen.size <= MOST_PASSES) return text;
    this.notices.push(
      `the fixes of ${this.#names()} do not settle in ${this.path}, and are left out`,
    );
    this.#startAgainWithout(this.#attempt.ruleIds);
    return this.propose();
  }

  /** Takes the run on the proposed text, or rolls the pass back if that brought an error. */
  judge(run: FileRun): void {
    const { ruleIds, count } = this.#attempt;
    const isBroken = hasMore(errorCodesOf(this.#run.model), errorCodesOf(run.model));
    const engine = isBroken ? undefined : newlyRejectingEngine(this.#run, run, ruleIds);
    if (!isBroken && engine === undefined) {
      this.#run = run;
      this.#seen.add(this.text);
      this.count += count;
    } else if (ruleIds.length > 1) {
      this.#isCareful = true;
    } else {
      for (const ruleId of ruleIds) this.#barred.add(ruleId);
      this.#isCareful = false;
      const where = engine === undefined ? this.path : `${this.path} on ${engine}`;
      this.notices.push(`a fix of ${this.#names()} would break ${where}, and is left out`);
    }
  }

  #startAgainWithout(ruleIds: readonly string[]): void {
    for (const ruleId of ruleIds) this.#barred.add(ruleId);
    this.#run = this.#first;
    this.count = 0;
    this.#seen.clear();
    this.#seen.add(this.text);
  }

  #names(): string {
    return this.#attempt.ruleIds.map((ruleId) => `\`${ruleId}\``).join(", ");
  }
}

/** Fixes all files in step, so that each pass analyses what they import only once. */
export async function fixUntilStable(
  fixers: readonly FileFixer[],
  runOn: (files: readonly { path: string; text: string }[]) => Promise<FileRun[]>,
): Promise<void> {
  for (let active = fixers; active.length > 0;) {
    const proposals = active.flatMap((fixer) => {
      const text = fixer.propose();
      return text === undefined ? [] : { fixer, path: fixer.path, text };
    });
    const runs = await runOn(proposals);
    runs.forEach((run, index) => proposals[index]?.fixer.judge(run));
    active = proposals.map(({ fixer }) => fixer);
  }
}

/** An error inside an import may stem from that file's pass, which is judged on its own. */
function errorCodesOf({ diagnostics, imports }: Model): string[] {
  return diagnostics
    .filter(({ start }) => !imports.some(({ node, model }) => model && node.uri.start === start))
    .map(({ code }) => code);
}
