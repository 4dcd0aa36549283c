import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { sectionOf, type CallableDefinition, type Task } from "@wdl-lint/core";
import type { Exit, Reservation } from "../backends/backend.js";
import { asRunError, located, RunError } from "../errors.js";
import { patiently } from "../evaluation/downloads.js";
import { evaluateString } from "../evaluation/templates.js";
import { pathsIn, type Members } from "../values/value.js";
import type { Attempt, Call } from "./events.js";
import { detailsOf } from "./failure.js";
import { evaluateRequirements, type Requirements } from "./requirements.js";
import type { RunContext } from "./run-context.js";
import { anchorLinks, Staging } from "./staging.js";
import { TaskScope } from "./task-scope.js";
import { taskVariable, type Resources, type TaskFacts } from "./task-variable.js";

export interface TaskDefinition extends CallableDefinition {
  readonly node: Task;
}

export function isTask(callable: CallableDefinition): callable is TaskDefinition {
  return callable.node.kind === "Task";
}

/** Runs a task until it succeeds or has no retries left, and gives its outputs. */
export function runTask(
  run: RunContext,
  task: TaskDefinition,
  call: Call,
  inputs: Members,
): Promise<Members> {
  return run.admit(async () => {
    let previous: Resources | undefined;
    for (let attempt = 0; ; attempt++) {
      const facts: TaskFacts = { id: call.id, attempt, previous };
      const outputs = await new TaskAttempt(run, task, call, inputs, facts).perform();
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
      const environment = await patiently(() => this.#scope.declare());
      const overrides = run.settings.inputs.requirements.get(call.path);
      const requirements = await patiently(() => evaluateRequirements(site, task.node, overrides));
      const request = { ...requirements, task: task.name, warn: run.warnOnce };
      reservation = await run.settings.backend.reserve(request, run.stopping);
      return await this.#execute(reservation, requirements, environment);
    } catch (thrown) {
      const error = located(thrown, site.model, task.nameRange);
      if (error instanceof RunError) error.call ??= call.id;
      // Before the reservation ends, or the next task would take it.
      run.fail(error);
      throw error;
    } finally {
      reservation?.release();
      this.#staging.release();
    }
  }

  async #execute(
    reservation: Reservation,
    requirements: Requirements,
    environment: Record<string, string>,
  ): Promise<Members | undefined> {
    const { run, task, call, facts } = this;
    const { allotment } = reservation;
    const directory = this.#directory;
    facts.resources = { requirements, allotment, work: join(directory, "work") };
    await this.#writeCommand();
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
      const exit = await reservation.run({ directory, environment }, run.killing);
      run.killing.throwIfAborted();
      facts.returnCode = exit.code;
      this.#judge(exit, requirements);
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
    run.emit({ kind: "ended", attempt, status: "completed", exitCode: facts.returnCode });
    return outputs;
  }

  async #writeCommand(): Promise<void> {
    const { site } = this.#scope;
    const command = sectionOf(this.task.node, "CommandSection");
    const script = command ? await patiently(() => evaluateString(site, command)) : "";
    this.run.stopping.throwIfAborted();
    mkdirSync(site.tmp, { recursive: true });
    mkdirSync(join(this.#directory, "work"), { recursive: true });
    writeFileSync(join(this.#directory, "command"), `${script}\n`);
  }

  #judge({ code, cause }: Exit, { returnCodes, failsOnStderr }: Requirements): void {
    if (returnCodes !== "*" && !returnCodes.includes(code)) {
      const expected =
        returnCodes.join() === "0" ? "" : `, and not with ${returnCodes.join(" or ")}`;
      throw new RunError(`the command ${cause ?? `ended with exit code ${code}`}${expected}`);
    }
    if (failsOnStderr && statSync(join(this.#directory, "stderr")).size > 0)
      throw new RunError("the command wrote to standard error, and `failOnStderr` is set");
  }

  async #collect(): Promise<Members> {
    const outputs = await patiently(() => this.#scope.outputs(this.#directory));
    if (pathsIn([...outputs.values()]).length > 0)
      anchorLinks(join(this.#directory, "work"), this.run.root);
    return outputs;
  }
}
