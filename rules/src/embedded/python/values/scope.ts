import type { Problem } from "../protocol.js";
import { importsIn, namesBoundIn, unstableNamesIn } from "./bindings.js";
import { either, type Value } from "./kinds.js";
import type { PythonNode } from "./tree.js";

export type Variables = Map<string, Value>;

/** The state of the analysis at one point of a program. */
export class Scope {
  /** The first problem at each offset. */
  readonly problems = new Map<number, Problem>();
  variables: Variables = new Map();
  readonly #bound: ReadonlySet<string>;
  readonly #unstable: ReadonlySet<string>;
  readonly #imports: ReadonlyMap<string, string>;

  constructor(root: PythonNode) {
    this.#bound = namesBoundIn(root);
    this.#unstable = unstableNamesIn(root);
    this.#imports = importsIn(root);
  }

  set(name: string, value: Value | undefined): void {
    if (value && !this.#unstable.has(name)) this.variables.set(name, value);
    else this.variables.delete(name);
  }

  forget(names: Iterable<string>): void {
    for (const name of names) this.variables.delete(name);
  }

  /** Keeps only the kind of a variable whose contents may have changed. */
  forgetContents(node: PythonNode | undefined): void {
    const value = node?.name === "VariableName" ? this.variables.get(node.text) : undefined;
    if (node && value && value.kind !== "string") this.set(node.text, { kind: value.kind });
  }

  /** Runs each branch from the present state, and keeps what is true after all of them. */
  branch(branches: readonly (() => void)[]): void {
    const before = this.variables;
    let merged: Variables | undefined;
    for (const run of branches) {
      this.variables = new Map(before);
      run();
      merged = merged ? common(merged, this.variables) : this.variables;
    }
    this.variables = merged ?? before;
  }

  /** Runs code that has variables of its own, starting with the given ones. */
  isolate<Result>(variables: Variables, run: () => Result): Result {
    const outer = this.variables;
    this.variables = variables;
    const result = run();
    this.variables = outer;
    return result;
  }

  /** The full name of a built-in or imported function, such as `os.path.join`. */
  fullNameOf({ text }: PythonNode): string | undefined {
    const first = text.length < 80 ? /^(\w+)(?:\.\w+)*$/.exec(text)?.[1] : undefined;
    if (first === undefined || this.variables.has(first)) return undefined;
    const imported = this.#imports.get(first);
    if (imported !== undefined) return imported + text.slice(first.length);
    return this.#bound.has(first) || this.#imports.has("*") ? undefined : text;
  }

  report({ start, end }: PythonNode, message: string, code = "type"): undefined {
    if (!this.problems.has(start)) this.problems.set(start, { code, start, end, message });
    return undefined;
  }
}

function common(a: Variables, b: Variables): Variables {
  const merged: Variables = new Map();
  for (const [name, value] of a) {
    const both = either(value, b.get(name));
    if (both) merged.set(name, both);
  }
  return merged;
}
