/** Enough for a command of several hundred lines. */
const STEPS = 1_500_000;

class Exhausted extends Error {}

/** Limits the work that one rule does on one task, because paths are compared in pairs. */
export class Budget {
  #left = STEPS;

  /** Runs `action`, and stops it when it has spent the budget. Returns whether it finished. */
  limit(action: () => void): boolean {
    this.#left = STEPS;
    try {
      action();
      return true;
    } catch (error) {
      if (!(error instanceof Exhausted)) throw error;
      return false;
    }
  }

  spend(steps: number): void {
    this.#left -= steps;
    if (this.#left < 0) throw new Exhausted();
  }
}
