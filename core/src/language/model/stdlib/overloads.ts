import { VERSIONS, type Version } from "../../syntax/versions.js";
import type { Type } from "../model.js";
import { coercion, worse, type Verdict } from "../types/coercion.js";
import { ANY } from "../types/types.js";
import { bind, instantiate, parsePatterns, type Bindings, type Pattern } from "./patterns.js";
import { SIGNATURES } from "./signatures.js";

export interface Overload {
  readonly since: Version;
  readonly parameters: readonly Pattern[];
  readonly result: Pattern;
}

/** An overload applied to the types of some arguments. */
export interface Application {
  readonly overload: Overload;
  readonly parameters: readonly Type[];
  readonly result: Type;
  /** The verdict on each argument, and on all together. */
  readonly verdicts: readonly Verdict[];
  readonly verdict: Verdict;
}

let functions: Map<string, Overload[]> | undefined;

/** The overloads of each function, oldest first. */
export function standardLibrary(): ReadonlyMap<string, readonly Overload[]> {
  if (functions) return functions;
  functions = new Map();
  for (const since of VERSIONS) {
    for (const signature of SIGNATURES[since]) {
      const [result, callee, ...parameters] = parsePatterns(signature);
      if (!result || !callee) throw new Error(`malformed signature: ${signature}`);
      const overloads = functions.get(callee.name) ?? [];
      functions.set(callee.name, [...overloads, { since, parameters, result }]);
    }
  }
  return functions;
}

export function apply(overload: Overload, argumentTypes: readonly Type[]): Application {
  const bindings: Bindings = new Map();
  const admitted = overload.parameters.map((pattern, index) =>
    bind(pattern, argumentTypes[index] ?? ANY, bindings),
  );
  const parameters = overload.parameters.map((pattern) => instantiate(pattern, bindings));
  const verdicts = parameters.map((parameter, index) =>
    admitted[index] ? coercion(argumentTypes[index] ?? ANY, parameter) : "invalid",
  );
  const result = instantiate(overload.result, bindings);
  return { overload, parameters, result, verdicts, verdict: verdicts.reduce(worse, "valid") };
}

/** The first application that is valid, else the first that an engine would make. */
export function bestOf(applications: readonly Application[]): Application | undefined {
  return (
    applications.find(({ verdict }) => verdict === "valid") ??
    applications.find(({ verdict }) => verdict === "OptionalCoercion") ??
    applications.find(({ verdict }) => verdict !== "invalid")
  );
}
