import { setMaxListeners } from "node:events";
import { join } from "node:path";
import type { CallableDefinition } from "@wdl-lint/core";
import type { Backend } from "../backends/backend.js";
import { CallCache, type CacheSettings } from "../cache/call-cache.js";
import type { Dialect } from "../config/dialect.js";
import { Downloads } from "../evaluation/downloads.js";
import { basesOf } from "../evaluation/paths.js";
import type { Site } from "../evaluation/site.js";
import type { Inputs } from "../inputs/bind.js";
import { Stopped } from "../messages/errors.js";
import { modelOf, type Program } from "../program/program.js";
import type { StorageSettings } from "../storage/settings.js";
import type { UrlPolicy } from "../storage/urls.js";
import { Gate } from "../system/gate.js";
import type { Call, RunEvent, RunListener } from "./events.js";

export interface RunSettings {
  readonly program: Program;
  readonly target: CallableDefinition;
  readonly inputs: Inputs;
  readonly backend: Backend;
  readonly cwd: string;
  /** Whether a failure stops the tasks that are running, or lets them finish. */
  readonly fail: "fast" | "slow";
  /** The image of a task that names none. */
  readonly container?: string;
  readonly cache?: CacheSettings;
  readonly storage?: StorageSettings;
  readonly dialect: Dialect;
  /** Without one, the run can read every URL, with the credentials of this process. */
  readonly urlPolicy?: UrlPolicy;
}

/** What all the calls of one run share. */
export class RunContext {
  /** The first thing that went wrong. */
  failure: { readonly error: unknown } | undefined;
  readonly cache: CallCache | undefined;
  readonly downloads: Downloads;
  readonly #stopping = new AbortController();
  readonly #killing = new AbortController();
  readonly #gate: Gate;
  readonly #admitted = new Set<Promise<unknown>>();
  readonly #warnings = new Set<string>();
  #running = 0;

  constructor(
    readonly settings: RunSettings,
    readonly uuid: string,
    /** The output folder, and the run's own in it. */
    readonly root: string,
    readonly directory: string,
    private readonly listener: RunListener,
  ) {
    setMaxListeners(0, this.stopping, this.killing);
    const { storage, urlPolicy: policy } = settings;
    this.downloads = new Downloads(
      join(directory, "tmp", "downloads"),
      { ...storage, cacheFolder: storage?.cacheFolder ?? join(root, "cache"), policy },
      this.stopping,
      (message) => this.emit({ kind: "note", message }),
    );
    this.#gate = new Gate(settings.backend.width);
    const { cache, program } = settings;
    this.cache = cache && new CallCache(cache, { program, root, directory }, this.killing);
  }

  /** Nothing more is to start. */
  get stopping(): AbortSignal {
    return this.#stopping.signal;
  }

  /** What is running is to end. */
  get killing(): AbortSignal {
    return this.#killing.signal;
  }

  siteOf(callable: CallableDefinition, { directory }: Call, valueOf: Site["valueOf"]): Site {
    const { program, cwd, dialect } = this.settings;
    const model = modelOf(program, callable);
    return {
      model,
      version: model.source.version,
      dialect,
      valueOf,
      models: program.models,
      bases: basesOf(model, cwd),
      tmp: join(directory, "tmp"),
      downloads: this.downloads,
    };
  }

  emit(event: RunEvent): void {
    this.listener(event);
    if (event.kind === "started") this.#running++;
    if (event.kind === "ended") this.#running--;
  }

  readonly warnOnce = (message: string): void => {
    if (this.#warnings.size < this.#warnings.add(message).size)
      this.emit({ kind: "warning", message });
  };

  /** Works on a task when its turn comes. Until then it holds nothing but its inputs. */
  admit<Result>(work: () => Promise<Result>): Promise<Result> {
    this.emit({ kind: "queued" });
    return this.#gate.pass(async () => {
      this.stopping.throwIfAborted();
      const result = work();
      this.#admitted.add(result);
      try {
        return await result;
      } finally {
        this.#admitted.delete(result);
      }
    });
  }

  fail(error: unknown): void {
    if (this.stopping.aborted) return;
    this.failure = { error };
    if (this.settings.fail === "fast") return this.cancel();
    this.#stopping.abort(new Stopped());
    if (this.#running > 0) this.emit({ kind: "draining", running: this.#running });
  }

  cancel(): void {
    this.#stopping.abort(new Stopped());
    this.#killing.abort(new Stopped());
  }

  /** Waits for the tasks that were at work when the run stopped. */
  async drain(): Promise<void> {
    await Promise.allSettled(this.#admitted);
  }
}
