import { join } from "node:path";
import type { CallableDefinition, NameReference, VariableDefinition } from "@wdl-lint/core";
import { evaluateAs } from "../evaluation/evaluate.js";
import {
  absenceInDeclarations,
  downloadAll,
  MUST_EXIST,
  replacePaths,
  settlePaths,
} from "../evaluation/paths.js";
import type { Site } from "../evaluation/site.js";
import { located, RunError } from "../messages/errors.js";
import { declarationsOf, isInput, type Declared } from "../program/declarations.js";
import { textOf } from "../values/text.js";
import { pathsIn, type Members, type Value } from "../values/value.js";
import type { Call } from "./events.js";
import { inEvaluationOrder } from "./evaluation-order.js";
import { givenValue } from "./given.js";
import type { RunContext } from "./run-context.js";
import type { Staging } from "./staging.js";

/** The names of a task in one attempt. A declaration is evaluated when it is first needed. */
export class TaskScope {
  readonly site: Site;
  /** The `task` variable, which gains members as the attempt goes on. */
  task: () => Value = () => null;
  readonly #declarations: readonly Declared[];
  readonly #values = new Map<VariableDefinition, Value>();
  #outputSite: Site;

  constructor(
    private readonly run: RunContext,
    callable: CallableDefinition,
    private readonly call: Call,
    private readonly inputs: Members,
    readonly staging: Staging,
  ) {
    this.site = this.#outputSite = run.siteOf(callable, call, (reference) =>
      this.#resolve(reference),
    );
    this.#declarations = declarationsOf(this.site.model, callable);
  }

  /** Evaluates the inputs and private declarations, and gives those that are `env`. */
  declare(): Record<string, string> {
    this.#evaluateAll(({ role }) => role !== "output");
    const environment: Record<string, string> = {};
    for (const declared of this.#declarations) {
      if (declared.role === "output") continue;
      const value = this.#valueOf(declared);
      if (!declared.node.env) continue;
      const text = textOf(value ?? "", this.site.version);
      if (text.includes("\0"))
        throw new RunError(`\`${declared.name}\` holds a NUL, which no variable can`);
      environment[declared.name] = text;
    }
    return environment;
  }

  /** The values of the inputs and private declarations, in the order of the source. */
  declared(): Map<Declared, Value> {
    const before = this.#declarations.filter(({ role }) => role !== "output");
    return new Map(before.map((declared) => [declared, this.#valueOf(declared)]));
  }

  outputs(attempt: string): Members {
    this.#outputSite = { ...this.site, attempt, bases: [join(attempt, "work")] };
    this.#evaluateAll(({ role }) => role === "output");
    const outputs = this.#declarations.filter(({ role }) => role === "output");
    return new Map(outputs.map((declared) => [declared.name, this.#valueOf(declared)]));
  }

  #evaluateAll(isWanted: (declared: Declared) => boolean): void {
    for (const declared of inEvaluationOrder(this.site.model, this.#declarations))
      if (isWanted(declared)) this.#valueOf(declared);
  }

  #resolve(reference: NameReference): Value {
    const definition = this.site.model.definitionOf(reference);
    const declared = this.#declarations.find((other) => other === definition);
    return declared ? this.#valueOf(declared) : this.task();
  }

  #valueOf(declared: Declared): Value {
    let value = this.#values.get(declared);
    if (value !== undefined) return value;
    try {
      value = declared.role === "output" ? this.#output(declared) : this.#declaration(declared);
    } catch (error) {
      throw located(error, this.site.model, declared.node.value ?? declared.node);
    }
    this.#values.set(declared, value);
    return value;
  }

  #declaration(declared: Declared): Value {
    const { site, staging } = this;
    const { node, type } = declared;
    let value = givenValue(this.run, this.call, this.inputs, declared);
    if (value === undefined) {
      value = node.value ? evaluateAs(site, node.value, type) : null;
      const siblings = pathsIn(value).flatMap(({ path }) => staging.siblingOf(path) ?? []);
      this.run.downloads.addSiblings(siblings);
      for (const path of siblings) staging.add(path);
      value = settlePaths(site, value, type, absenceInDeclarations(site));
    }
    value = downloadAll(site, value);
    if (!isInput(declared)) return value;
    return replacePaths(value, type, ({ kind, path }) => ({ kind, path: staging.add(path) }));
  }

  #output({ node, type }: Declared): Value {
    const site = this.#outputSite;
    return settlePaths(
      site,
      node.value ? evaluateAs(site, node.value, type) : null,
      type,
      MUST_EXIST,
    );
  }
}
