import { join } from "node:path";
import type * as Core from "@wdl-lint/core";
import { memberOf } from "../evaluation/access.js";
import { patiently } from "../evaluation/pending.js";
import { evaluateAs } from "../evaluation/evaluate.js";
import {
  absenceInDeclarations,
  MUST_EXIST,
  settlePaths,
  type Absence,
} from "../evaluation/paths.js";
import type { Site } from "../evaluation/site.js";
import { located, RunError } from "../messages/errors.js";
import { declarationsOf, type Declared } from "../program/declarations.js";
import { below, callsOf, type KnownCall } from "../program/program.js";
import { isLenient } from "../values/coerce.js";
import { objectOf, type Members, type Value } from "../values/value.js";
import { startShallow } from "./depth.js";
import type { Call } from "./events.js";
import { Frame, type Statements } from "./frame.js";
import { givenValue } from "./given.js";
import { bodyOf, referencesIn } from "./names.js";
import type { RunContext } from "./run-context.js";
import { runTask } from "./task.js";
import { isTask } from "./task-definition.js";
import { outputNamesOf, passedOnBy } from "./workflow-outputs.js";

/** Runs a task or workflow, and gives its outputs. */
export function runCallable(
  run: RunContext,
  callable: Core.CallableDefinition,
  call: Call,
  inputs: Members,
): Promise<Members> {
  return isTask(callable)
    ? runTask(run, callable, call, inputs)
    : new WorkflowRun(run, callable, call, inputs).perform();
}

/** One call of a workflow: what its statements do. Its frames say when. */
class WorkflowRun implements Statements {
  readonly model: Core.Model;
  readonly #site: Site;
  readonly #top: Frame;
  readonly #outputs = new Map<Core.VariableDefinition, Promise<Value>>();

  constructor(
    private readonly run: RunContext,
    private readonly workflow: Core.CallableDefinition,
    private readonly own: Call,
    private readonly inputs: Members,
  ) {
    this.#site = run.siteOf(workflow, own, () => null);
    this.model = this.#site.model;
    this.#top = new Frame(this, bodyOf(workflow));
  }

  async perform(): Promise<Members> {
    const { run, workflow } = this;
    await this.#top.run();
    const outputs = new Map<string, Value>();
    for (const [name, output] of workflow.outputs) outputs.set(name, await this.outputOf(output));
    for (const { call, output } of passedOnBy(run.settings.program, workflow, this.own.path === ""))
      outputs.set(`${call}.${output}`, memberOf(await this.#top.valueOf(call), output));
    return outputs;
  }

  /** Waits for the names that `node` uses, and then evaluates. */
  async evaluate<Result>(
    frame: Frame,
    node: Core.Node,
    evaluate: (site: Site) => Result,
  ): Promise<Result> {
    const references = referencesIn(this.model, node);
    const values = await Promise.all(references.map(async (reference) => frame.resolve(reference)));
    this.run.stopping.throwIfAborted();
    const known = new Map(references.map((reference, index) => [reference, values[index]]));
    try {
      return await patiently(() =>
        evaluate({ ...this.#site, valueOf: (reference) => known.get(reference) ?? null }),
      );
    } catch (thrown) {
      const error = located(thrown, this.model, node);
      const { path, id } = this.own;
      if (error instanceof RunError) {
        error.call ??= path === "" ? undefined : id;
        if (frame.indexes.length > 0) error.details = [`  shard: ${frame.indexes.join(", ")}`];
      }
      this.run.fail(error);
      throw error;
    }
  }

  async declare(frame: Frame, node: Core.Declaration): Promise<Value> {
    const declared = this.#declarations.find((other) => other.node === node);
    const given = declared && givenValue(this.run, this.own, this.inputs, declared);
    return given !== undefined
      ? given
      : this.#valueOf(frame, node, absenceInDeclarations(this.#site));
  }

  outputOf(output: Core.VariableDefinition): Promise<Value> {
    let value = this.#outputs.get(output);
    if (!value) {
      const { node } = output;
      value =
        node.kind === "Declaration"
          ? startShallow(() => this.#valueOf(this.#top, node, MUST_EXIST))
          : Promise.resolve(null);
      this.#outputs.set(output, value);
    }
    return value;
  }

  async call(frame: Frame, node: Core.Call): Promise<Value> {
    const { name, callee } = this.#callAt(node);
    if (node.after.length > 0)
      await Promise.all(node.after.map((other) => frame.valueOf(other.name)));
    const inputs = await this.evaluate(frame, node, (site) => inputsOf(site, node, callee));
    const { path, id, shard, directory } = this.own;
    const step = [name, ...frame.indexes].join("-");
    const call: Call = {
      path: below(path, name),
      id: path === "" ? step : `${id}.${step}`,
      shard: shard.length === 0 ? frame.indexes : [...shard, ...frame.indexes],
      directory: join(directory, "calls", step),
    };
    return runCallable(this.run, callee, call, inputs).then(objectOf);
  }

  outputNamesOf(node: Core.Call): string[] {
    return outputNamesOf(this.run.settings.program, this.#callAt(node).callee);
  }

  get #declarations(): readonly Declared[] {
    return declarationsOf(this.model, this.workflow);
  }

  #callAt(node: Core.Call): KnownCall {
    const call = callsOf(this.model).find((other) => other.node === node);
    if (call) return call;
    throw located(new RunError("what this calls was not read"), this.model, node);
  }

  #valueOf(
    frame: Frame,
    { value, type: annotation }: Core.Declaration,
    absence: Absence,
  ): Promise<Value> {
    if (!value) return Promise.resolve(null);
    const type = this.model.typeOf(annotation);
    return this.evaluate(frame, value, (site) =>
      settlePaths(site, evaluateAs(site, value, type), type, absence),
    );
  }
}

function inputsOf(site: Site, { inputs }: Core.Call, callee: Core.CallableDefinition): Members {
  // A task needs its files now. Cromwell does not take a missing one for `None`.
  const absence: Absence = !isTask(callee)
    ? absenceInDeclarations(site)
    : { required: "fail", optional: isLenient(site.version) ? "fail" : "none" };
  return new Map(
    inputs.map(({ name, value }) => {
      const input = callee.inputs.get(name.name);
      if (!input) return [name.name, null];
      const hasDefault = input.node.kind === "Declaration" && input.node.value !== undefined;
      const given = evaluateAs(
        site,
        value,
        hasDefault ? { ...input.type, optional: true } : input.type,
      );
      try {
        return [name.name, settlePaths(site, given, input.type, absence)];
      } catch (error) {
        throw located(error, site.model, value);
      }
    }),
  );
}
