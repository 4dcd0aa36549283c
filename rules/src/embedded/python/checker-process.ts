import type { ChildProcess } from "node:child_process";
import { createRequire } from "node:module";
import type { Socket } from "node:net";
import { dirname, join } from "node:path";
import { READY, type Reply, type Request } from "./protocol.js";

interface Job {
  readonly line: string;
  readonly resolve: (reply: Reply) => void;
}

/** How long an idle checker is kept, so that an editor does not start one after each change. */
const IDLE_MILLISECONDS = 10_000;

/**
 * Runs `checker/main.ts` in a process of its own. There it works while the other rules do, it can
 * set V8's flags without affecting the host, and a crash loses only the program that caused it.
 */
class CheckerProcess {
  #child: ChildProcess | undefined;
  #jobs: Job[] = [];
  #idleTimer: NodeJS.Timeout | undefined;

  constructor() {
    // The host waits for an idle checker to end, so that it leaves no process behind.
    process.on("beforeExit", () => {
      const child = this.#child;
      if (!child) return;
      child.ref();
      this.#release(child);
    });
  }

  check(request: Request): Promise<Reply> {
    return new Promise((resolve) => this.#send({ line: `${JSON.stringify(request)}\n`, resolve }));
  }

  #send(job: Job): void {
    try {
      this.#child ??= this.#start();
    } catch (error) {
      job.resolve({ failure: cannotStart(error), isGeneral: true });
      return;
    }
    if (this.#jobs.push(job) === 1) this.#setBusy(this.#child, true);
    this.#child.stdin?.write(job.line);
  }

  #start(): ChildProcess {
    // The command is bundled apart from this package, so the script is found by the package's name.
    const dist = dirname(createRequire(import.meta.url).resolve("@wdl-lint/rules"));
    const { spawn } = process.getBuiltinModule("node:child_process");
    const child = spawn(process.execPath, [join(dist, "python-checker.cjs")], {
      stdio: ["pipe", "pipe", "ignore"],
      env: { ...process.env, NODE_OPTIONS: "", ELECTRON_RUN_AS_NODE: "1" },
      windowsHide: true,
    });
    let isReady = false;
    let unfinished = "";
    child.on("error", (error) => this.#abandon(child, cannotStart(error)));
    child.on("close", () => {
      if (isReady) this.#restart(child, "the checker crashed");
      else this.#abandon(child, "Ruff could not be loaded; try installing wdl-lint again");
    });
    // A write fails only if the process has ended, which is handled above.
    child.stdin.on("error", () => {});
    child.stdout.setEncoding("utf8").on("data", (chunk: string) => {
      const lines = (unfinished + chunk).split("\n");
      unfinished = lines.pop() ?? "";
      for (const line of lines) {
        if (line === READY) isReady = true;
        else if (isReady && line.startsWith("{")) this.#receive(child, JSON.parse(line) as Reply);
      }
    });
    return child;
  }

  #receive(child: ChildProcess, reply: Reply): void {
    if ("failure" in reply) return this.#restart(child, reply.failure);
    this.#jobs.shift()?.resolve(reply);
    if (this.#jobs.length === 0) this.#setBusy(child, false);
  }

  /** Fails the job that the process was working on, and gives the others to a new process. */
  #restart(child: ChildProcess, failure: string): void {
    const [current, ...waiting] = this.#release(child);
    current?.resolve({ failure });
    for (const job of waiting) this.#send(job);
  }

  #abandon(child: ChildProcess, failure: string): void {
    for (const job of this.#release(child)) job.resolve({ failure, isGeneral: true });
  }

  /** Lets the process end, which it does when its input closes. Returns its unanswered jobs. */
  #release(child: ChildProcess): Job[] {
    if (child !== this.#child) return [];
    this.#child = undefined;
    child.stdin?.destroy();
    return this.#jobs.splice(0);
  }

  /** An idle checker must not keep the host running. */
  #setBusy(child: ChildProcess, isBusy: boolean): void {
    // The pipes of a child process are sockets.
    for (const handle of [child, child.stdin as Socket | null, child.stdout as Socket | null]) {
      if (isBusy) handle?.ref();
      else handle?.unref();
    }
    clearTimeout(this.#idleTimer);
    if (!isBusy)
      this.#idleTimer = setTimeout(() => this.#release(child), IDLE_MILLISECONDS).unref();
  }
}

function cannotStart(error: unknown): string {
  const reason = error instanceof Error ? error.message.split("\n", 1)[0] : String(error);
  return `the checker could not be started (${reason})`;
}

let checker: CheckerProcess | undefined;

/** Starts to check a program at once. The promise is never rejected. */
export function checkPython(request: Request): Promise<Reply> {
  return (checker ??= new CheckerProcess()).check(request);
}
