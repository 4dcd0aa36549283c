import { printAside, printProblem } from "../terminal/output.js";
import { table } from "../terminal/text.js";

const FEWEST_ROWS = 10;

/** The time that each rule takes in a run. */
export class RuleTimes {
  readonly #totals = new Map<string, number>();

  private constructor(private readonly rows: number) {}

  /** `--timing` lists all rules. As in ESLint, `TIMING=1` lists ten, and `TIMING=N` or `TIMING=all` more. */
  static ifWanted(flag: boolean | undefined): RuleTimes | undefined {
    const { TIMING = "" } = process.env;
    if (flag || TIMING.toLowerCase() === "all") return new RuleTimes(Infinity);
    if (TIMING === "" || TIMING === "0") return undefined;
    return new RuleTimes(Math.max(Number.parseInt(TIMING) || 0, FEWEST_ROWS));
  }

  readonly add = (ruleId: string, milliseconds: number): void => {
    this.#totals.set(ruleId, (this.#totals.get(ruleId) ?? 0) + milliseconds);
  };

  print(): void {
    if (this.#totals.size === 0) return printProblem("note", "no rule ran, so there are no times");
    const sorted = [...this.#totals].sort(([, a], [, b]) => b - a);
    const total = sorted.reduce((sum, [, time]) => sum + time, 0);
    const rows = sorted
      .slice(0, this.rows)
      .map(([id, time]) => [
        id,
        time.toFixed(1).padStart(9),
        `${((100 * time) / (total || 1)).toFixed(1)}%`.padStart(6),
      ]);
    printAside(`${table([["Rule", "Time (ms)", " Share"], ...rows])}\n`);
  }
}
