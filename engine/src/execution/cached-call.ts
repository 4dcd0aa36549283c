import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { TaskRequest } from "../backends/backend.js";
import type { CallCache, Result } from "../cache/call-cache.js";
import type { Key } from "../cache/key.js";
import { shapeOf } from "../cache/task-shape.js";
import { asRunError, RunError } from "../messages/errors.js";
import { linkRelatively } from "../system/file-system.js";
import type { Members } from "../values/value.js";
import type { Call } from "./events.js";
import type { Requirements } from "./requirements.js";
import type { RunContext } from "./run-context.js";
import type { TaskDefinition } from "./task-definition.js";
import type { TaskScope } from "./task-scope.js";

/** A call as far as it is known before it has resources. */
export interface Prepared {
  readonly scope: TaskScope;
  readonly request: TaskRequest;
  readonly requirements: Requirements;
  readonly environment: Readonly<Record<string, string>>;
  /** Evaluates the command as it is with the default CPUs and memory. */
  readonly command: () => Promise<string>;
}

/** One call's dealings with the call cache. A fault of the cache costs time, and never the run. */
export class CachedCall {
  #key: Key | undefined;
  readonly #name: string;

  constructor(
    private readonly cache: CallCache,
    private readonly run: RunContext,
    private readonly task: TaskDefinition,
    private readonly call: Call,
  ) {
    this.#name = [run.settings.target.name, call.id, task.name].join();
  }

  /** The outputs of an earlier success, if there is one that still holds. */
  async reuse(prepared: Prepared): Promise<Members | undefined> {
    const { run, call, task } = this;
    const found = await this.#find(prepared);
    run.stopping.throwIfAborted();
    if (typeof found === "string") return void run.emit({ kind: "missed", call, reason: found });
    mkdirSync(call.directory, { recursive: true });
    linkRelatively(join(call.directory, "cached"), found.directory);
    run.emit({ kind: "reused", call, task: task.name, result: found });
    return found.outputs;
  }

  async keep(result: Omit<Result, "run">): Promise<void> {
    try {
      if (this.#key)
        await this.cache.keep(this.#key, this.#name, { ...result, run: this.run.uuid });
    } catch (error) {
      const reason = asRunError(error)?.message;
      if (reason !== undefined)
        this.run.warnOnce(
          `the call cache keeps nothing: ${reason.replace(/^.* cannot be used: /, "")}`,
        );
      else if (!this.run.killing.aborted) throw error;
    }
  }

  async #find({ scope, request, command, ...rest }: Prepared): Promise<Result | string> {
    const { cache, run, call } = this;
    const { model, version, dialect, tmp } = scope.site;
    const shape = shapeOf(model, this.task);
    const cacheable = await request.attribute("cacheable");
    if (shape.isVolatile || (await request.attribute("volatile")) === "true")
      return "it is `volatile`";
    if (cacheable === "false") return "it is not `cacheable`";
    if (cacheable !== "true" && cache.settings.mode === "explicit")
      return "it does not say `cacheable: true`";
    const image = (await run.settings.backend.identify?.(request, run.stopping)) ?? "";
    try {
      this.#key = await cache.keyOf({
        ...rest,
        ...{ id: call.id, shape, version, dialect, image, tmp },
        command: await command(),
        values: scope.declared(),
        originalOf: (path) => scope.staging.originalOf(path),
      });
    } catch (thrown) {
      run.stopping.throwIfAborted();
      const error = asRunError(thrown);
      if (error instanceof RunError) return error.message;
      throw thrown;
    }
    return cache.find(this.#key, this.#name);
  }
}
