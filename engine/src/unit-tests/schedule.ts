import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Execution } from "./execute.js";
import type { UnitTest } from "./unit-test.js";

/** What has come of a test. One that was interrupted before it had failed is `canceled`. */
export interface Verdict {
  readonly test: UnitTest;
  readonly status: "passed" | "failed" | "canceled";
  readonly failures: readonly Execution[];
  readonly milliseconds: number;
}

interface Pace {
  /** How many executions may be under way at once. */
  readonly width: number;
  /** The milliseconds between the starts of the first so many. */
  readonly throttle?: number;
  readonly signal: AbortSignal;
}

interface Work {
  readonly execute: (test: UnitTest, index: number) => Promise<Execution | undefined>;
  /** Is called for each test in their order, as soon as it and those before it have ended. */
  readonly report: (verdict: Verdict) => void;
}

/** Runs all the executions of all the tests, side by side. */
export async function schedule(
  tests: readonly UnitTest[],
  { width, throttle = 0, signal }: Pace,
  { execute, report }: Work,
): Promise<void> {
  setMaxListeners(0, signal);
  const tallies = tests.map((test) => new Tally(test));
  const turns = turnsOf(tallies);
  let [started, reported] = [0, 0];
  const work = async (): Promise<void> => {
    // All workers draw on one iterator, which ends for all when one leaves the loop.
    for (const { tally, index } of turns) {
      const delay = started < width ? throttle * started++ : 0;
      if (delay > 0) await sleep(delay, undefined, { signal }).catch(() => undefined);
      const execution = signal.aborted ? undefined : await execute(tally.test, index);
      if (!execution) return;
      tally.add(execution);
      for (let next = tallies[reported]; next?.isWhole; next = tallies[++reported])
        report(next.verdict());
    }
  };
  const total = tests.reduce((sum, { matrix }) => sum + matrix.size, 0);
  const workers = Array.from({ length: Math.min(width, total) }, () => work());
  // A crash of the engine waits for the others, whose folder and database are about to be closed.
  await Promise.allSettled(workers);
  await Promise.all(workers);
  for (const tally of tallies.slice(reported)) report(tally.verdict());
}

function* turnsOf(tallies: readonly Tally[]): Generator<{ tally: Tally; index: number }> {
  for (const tally of tallies)
    for (let index = 0; index < tally.test.matrix.size; index++) yield { tally, index };
}

class Tally {
  readonly #failures: Execution[] = [];
  #ended = 0;
  #milliseconds = 0;

  constructor(readonly test: UnitTest) {}

  get isWhole(): boolean {
    return this.#ended === this.test.matrix.size;
  }

  add(execution: Execution): void {
    this.#ended++;
    this.#milliseconds += execution.milliseconds;
    if (execution.mismatches.length > 0) this.#failures.push(execution);
  }

  verdict(): Verdict {
    const failures = this.#failures.toSorted((a, b) => a.index - b.index);
    const status = failures.length > 0 ? "failed" : this.isWhole ? "passed" : "canceled";
    return { test: this.test, status, failures, milliseconds: this.#milliseconds };
  }
}
