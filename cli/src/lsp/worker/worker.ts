import { fork, type ChildProcess } from "node:child_process";
import { fileURLToPath } from "node:url";
import { SetupError } from "@wdl-lint/core";
import { scratchFolder } from "../scratch.js";
import type { Texts } from "../workspace.js";
import type { Job, Method, Reply, Request, Results, WorkerOptions } from "./messages.js";

/** What the build makes of `main.ts`. */
const MAIN = fileURLToPath(new URL("lsp-worker.js", import.meta.url));

/** Only a plugin that hangs takes this long. A whole lint also waits for fetches and ShellCheck. */
const MOST_SECONDS: Record<Method, number> = { quickLint: 20, fix: 60, format: 60, lint: 300 };

/** Thrown for a request that a restart has cut short. There is nothing to tell the user. */
export class Interrupted extends Error {}

export interface WorkerEvents {
  onSetupFiles(paths: readonly string[], readAt: number): void;
  onFault(message: string): void;
}

interface Pending {
  readonly sentAt: number;
  readonly timer: NodeJS.Timeout;
  readonly resolve: (result: Reply["result"]) => void;
  readonly reject: (error: Error) => void;
}

/**
 * The process in which one folder's configs and plugins run. There they cannot print into the
 * protocol or bring the server down, and a restart makes Node load their code anew.
 */
export class Worker {
  /** The files whose change calls for a restart. */
  readonly setupFiles = new Set<string>();
  readonly #scratch = scratchFolder();
  readonly #pending = new Map<number, Pending>();
  #process: ChildProcess | undefined;
  #known: Texts = new Map();
  #lastId = 0;

  constructor(
    private readonly cwd: string,
    private readonly options: WorkerOptions,
    private readonly events: WorkerEvents,
  ) {}

  /** Starts the process if need be. It throws a `SetupError` for a fault of config or plugins. */
  ask<Name extends Method>(method: Name, job: Job, texts: Texts): Promise<Results[Name]> {
    const child = (this.#process ??= this.#start());
    const changes = [...new Set([...this.#known.keys(), ...texts.keys()])]
      .filter((path) => this.#known.get(path) !== texts.get(path))
      .map((path) => [path, texts.get(path) ?? null] as const);
    this.#known = texts;
    const request: Request = { id: ++this.#lastId, method, ...job, changes };
    const seconds = MOST_SECONDS[method];
    const giveUp = (): void =>
      this.stop(new SetupError(`a config or plugin has given no answer in ${seconds} s`));
    return new Promise<Reply["result"]>((resolve, reject) => {
      const timer = setTimeout(giveUp, seconds * 1000);
      this.#pending.set(request.id, { sentAt: Date.now(), timer, resolve, reject });
      // If it cannot be sent, the process has ended, which has its own event.
      child.send(request, () => undefined);
      // The worker answers each method with its own kind of result.
    }) as Promise<Results[Name]>;
  }

  stop(reason: Error = new Interrupted()): void {
    this.#process?.kill("SIGKILL");
    this.#process = undefined;
    this.#known = new Map();
    for (const { timer, reject } of this.#pending.values()) {
      clearTimeout(timer);
      reject(reason);
    }
    this.#pending.clear();
  }

  #start(): ChildProcess {
    const child = fork(MAIN, [JSON.stringify(this.options), process.argv[1] ?? ""], {
      cwd: this.cwd,
      // V8 begins with less room than one lint fills, and then copies its live tree again and again.
      execArgv: ["--min-semi-space-size=16"],
      // It copies a long text many times faster than JSON does.
      serialization: "advanced",
      // What it leaves behind when it is killed goes with the scratch folder.
      env: { ...process.env, TMPDIR: this.#scratch, TEMP: this.#scratch },
      stdio: ["ignore", process.stderr, process.stderr, "ipc"],
    });
    const fail = (message: string): void => {
      if (child === this.#process) this.stop(new SetupError(message));
    };
    return child
      .on("message", (reply: Reply | null) => child === this.#process && this.#take(reply ?? {}))
      .on("error", ({ message }) => fail(`the linter cannot start in ${this.cwd}: ${message}`))
      .on("close", (status, signal) =>
        fail(`a config or plugin has ended the linter (${signal ?? `status ${status}`})`),
      );
  }

  #take({ id = 0, result, fault, setupFiles = [] }: Reply): void {
    const pending = this.#pending.get(id);
    for (const path of setupFiles) this.setupFiles.add(path);
    const [oldest] = this.#pending.values();
    this.events.onSetupFiles(setupFiles, oldest?.sentAt ?? Date.now());
    if (!pending) {
      if (fault !== undefined) this.events.onFault(fault);
      return;
    }
    this.#pending.delete(id);
    clearTimeout(pending.timer);
    if (fault === undefined) pending.resolve(result);
    else pending.reject(new SetupError(fault));
  }
}
