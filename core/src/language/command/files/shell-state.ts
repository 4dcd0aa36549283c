import { limited, UNKNOWN, type Alternatives } from "./alternatives.js";

/** The variables that some statements have changed, with their new values. */
export type Changes = ReadonlyMap<string, Alternatives | undefined>;

/** Thrown to give up on a script that would take too long to follow. */
export class TooLong extends Error {}

/** The shell's variables. Changes can be undone, so that branches need no copies of them. */
export class ShellState {
  #variables = new Map<string, Alternatives | undefined>();
  /** The earlier values of what has changed since the innermost `isolated` began. */
  #undo = new Map<string, Alternatives | undefined>();

  /** `budget` limits the number of assignments. */
  constructor(private budget: number) {}

  get(name: string): Alternatives | undefined {
    return this.#variables.get(name);
  }

  /** Without a value, the variable becomes unknown. */
  set(name: string, value: Alternatives | undefined): void {
    if (--this.budget < 0) throw new TooLong();
    if (!this.#undo.has(name)) this.#undo.set(name, this.#variables.get(name));
    this.#variables.set(name, value);
  }

  /** Runs `action`, then undoes and returns its changes. */
  isolated(action: () => void): Changes {
    const outer = this.#undo;
    const undo = new Map<string, Alternatives | undefined>();
    this.#undo = undo;
    action();
    const changes = new Map<string, Alternatives | undefined>();
    for (const [name, before] of undo) {
      changes.set(name, this.#variables.get(name));
      this.#variables.set(name, before);
    }
    this.#undo = outer;
    return changes;
  }

  /** Like `isolated`, but `action` starts with no variable known. */
  detached(action: () => void): Changes {
    const variables = this.#variables;
    this.#variables = new Map();
    const changes = this.isolated(action);
    this.#variables = variables;
    return changes;
  }

  /** Continues after one of several branches has run. */
  merge(branches: readonly Changes[]): void {
    const merged = new Map<string, (Alternatives | undefined)[]>();
    for (const changes of branches) {
      for (const [name, value] of changes) {
        const values = merged.get(name) ?? [];
        values.push(value);
        merged.set(name, values);
      }
    }
    for (const [name, values] of merged) {
      if (values.length < branches.length) values.push(this.get(name));
      this.set(name, limited(values.flatMap((value) => value ?? UNKNOWN)));
    }
  }
}
