import { mkdirSync, writeFileSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { sectionOf } from "@wdl-lint/core";
import type { Allotment, Job, Reservation, TaskRequest } from "../backends/backend.js";
import { DEFAULT_AMOUNT } from "../backends/resources.js";
import { patiently } from "../evaluation/pending.js";
import { evaluateString } from "../evaluation/evaluate.js";
import { asRunError, located, RunError } from "../messages/errors.js";
import { pathsIn, type Members } from "../values/value.js";
import { CachedCall, type Prepared } from "./cached-call.js";
import type { Attempt, Call } from "./events.js";
import { detailsOf, judge } from "./failure.js";
import { evaluateAttribute, evaluateRequirements, type Requirements } from "./requirements.js";
import type { RunContext } from "./run-context.js";
import { anchorLinks, Staging } from "./staging.js";
import type { TaskDefinition } from "./task-definition.js";
import { TaskScope } from "./task-scope.js";
import { taskVariable, type Resources, type TaskFacts } from "./task-variable.js";

/** Runs a task until it succeeds or has no retries left, and gives its outputs. */
export function runTask(
  run: RunContext,
  task: TaskDefinition,
  call: Call,
  inputs: Members,
): Promise<Members> {
  return run.admit(async () => {
    let previous: Resources | undefined;
    const cached = run.cache && new CachedCall(run.cache, run, task, call);
    for (let attempt = 0; ; attempt++) {
      const facts: TaskFacts = { id: call.id, attempt, previous };
      const outputs = await new TaskAttempt(run, task, call, inputs, facts, cached).perform();
      if (outputs) return outputs;
      previous = facts.resources;
    }
  });
}

class TaskAttempt {
  readonly #staging: Staging;
  readonly #scope: TaskScope;
  readonly #directory: string;

  constructor(
    private readonly run: RunContext,
    private readonly task: TaskDefinition,
    private readonly call: Call,
    inputs: Members,
    private readonly facts: TaskFacts,
    private readonly cached: CachedCall | undefined,
  ) {
    this.#directory = join(call.directory, "attempts", String(facts.attempt));
    this.#staging = new Staging(join(call.directory, "tmp", `inputs-${facts.attempt}`), run.root);
    this.#scope = new TaskScope(run, task, call, inputs, this.#staging);
    this.#scope.task = () => taskVariable(task.node, facts);
  }

  /** The outputs, or nothing if the task is to be tried again. */
  async perform(): Promise<Members | undefined> {
    const { run, task, call } = this;
    const { site } = this.#scope;
    let reservation: Reservation | undefined;
    try {
      const prepared = await this.#prepare();
      const reused = this.facts.attempt === 0 ? await this.cached?.reuse(prepared) : undefined;
      if (reused) return reused;
      reservation = await run.settings.backend.reserve(prepared.request, run.stopping);
      return await this.#execute(reservation, prepared);
    } catch (thrown) {
      const error = located(thrown, site.model, task.nameRange);
      if (error instanceof RunError) error.call ??= call.id;
      // Before the reservation ends, or the next task would take it.
      run.fail(error);
      throw error;
    } finally {
      reservation?.release?.();
      this.#staging.release();
    }
  }

  async #prepare(): Promise<Prepared> {
    const { run, task, call } = this;
    const scope = this.#scope;
    const environment = await patiently(() => scope.declare());
    const overrides = run.settings.inputs.requirements.get(call.path);
    const requirements = await patiently(() =>
      evaluateRequirements(scope.site, task.node, overrides),
    );
    const { containers, cpu, memory, gpu, fpga } = requirements;
    const { container: fallback } = run.settings;
    const request: TaskRequest = {
      ...{ task: task.name, cpu, memory, gpu, fpga },
      containers: containers.length === 0 && fallback !== undefined ? [fallback] : containers,
      attribute: (...names) =>
        patiently(() => evaluateAttribute(scope.site, task.node, names, overrides)),
      warn: run.warnOnce,
      log: (message) => run.emit({ kind: "note", message }),
    };
    const command = (): Promise<string> =>
      this.#command(requirements, { ...DEFAULT_AMOUNT, gpus: [], container: containers[0] }, "");
    return { scope, request, requirements, environment, command };
  }

  async #execute(
    reservation: Reservation,
    { requirements, environment }: Prepared,
  ): Promise<Members | undefined> {
    const { run, task, call, facts } = this;
    const { allotment } = reservation;
    const directory = this.#directory;
    const job = await this.#layOut(requirements, allotment, environment);
    const attempt: Attempt = {
      call,
      task: task.name,
      number: facts.attempt,
      directory,
      allotment,
      startedAt: new Date(),
    };
    run.emit({ kind: "started", attempt });

    let outputs: Members;
    try {
      const exit = await reservation.run(job, run.killing);
      run.killing.throwIfAborted();
      facts.returnCode = exit.code;
      judge(exit, requirements, directory);
      outputs = await this.#collect();
    } catch (thrown) {
      const error = run.killing.aborted ? undefined : asRunError(thrown);
      const isRetried =
        error !== undefined && facts.attempt < requirements.maxRetries && !run.stopping.aborted;
      const status = run.killing.aborted ? "canceled" : "failed";
      run.emit({
        kind: "ended",
        attempt,
        status,
        exitCode: facts.returnCode,
        error: error?.message,
        isRetried,
      });
      if (isRetried) return undefined;
      if (error) error.details = detailsOf(attempt, facts.returnCode);
      throw error ?? thrown;
    }
    const { container } = allotment;
    await this.cached?.keep({ directory, exitCode: facts.returnCode, container, outputs });
    run.emit({ kind: "ended", attempt, status: "completed", exitCode: facts.returnCode });
    return outputs;
  }

  async #command(requirements: Requirements, allotment: Allotment, work: string): Promise<string> {
    this.facts.resources = { requirements, allotment, work };
    const command = sectionOf(this.task.node, "CommandSection");
    return command ? patiently(() => evaluateString(this.#scope.site, command)) : "";
  }

  /** Makes the attempt's folder. */
  async #layOut(
    requirements: Requirements,
    allotment: Allotment,
    environment: Job["environment"],
  ): Promise<Job> {
    const directory = this.#directory;
    const { tmp } = this.#scope.site;
    const script = await this.#command(requirements, allotment, join(directory, "work"));
    this.run.stopping.throwIfAborted();
    mkdirSync(tmp, { recursive: true });
    mkdirSync(join(directory, "work"), { recursive: true });
    writeFileSync(join(directory, "command"), `${script}\n`);
    if (allotment.container !== undefined) this.#staging.soften();
    const paths = pathsIn([...this.#scope.declared().values()]).map(({ path }) => path);
    return {
      name: this.call.id,
      directory,
      tmp,
      inputs: paths.filter((path) => isAbsolute(path)),
      environment,
    };
  }

  async #collect(): Promise<Members> {
    const outputs = await patiently(() => this.#scope.outputs(this.#directory));
    if (pathsIn([...outputs.values()]).length > 0)
      anchorLinks(join(this.#directory, "work"), this.run.root);
    return outputs;
  }
}
