import { setTimeout as sleep } from "node:timers/promises";
import { Watchdog } from "../watchdog.js";

/** How long a process has between being asked to end and being killed. */
const GRACE_MILLISECONDS = 5000;

/** With a moment for the scripts that have a container to remove. */
const END_GROUPS = `
for signal in TERM CONT; do kill "-$signal" -- "\${@/#/-}"; done
SECONDS=0
while ((SECONDS < ${GRACE_MILLISECONDS / 1000})) && kill -0 -- "\${@/#/-}"; do sleep 0.1; done
kill -KILL -- "\${@/#/-}"`;

/** The process groups of the commands. None outlives the engine, even if that is killed. */
export class ProcessGroups {
  /** Those whose command has ended, but has left something in the background. */
  readonly #lingering = new Set<number>();
  // The number of a group that has emptied may be given to a stranger's.
  readonly #sweeper = setInterval(() => this.#sweep(), 1000).unref();
  readonly #watchdog = new Watchdog(END_GROUPS);

  add(id: number): void {
    this.#watchdog.watch(id);
  }

  /** The group's command has ended. */
  leave(id: number): void {
    if (signalGroup(id, 0)) this.#lingering.add(id);
    else this.#watchdog.forget(id);
  }

  /** Asks a group to end, and kills it if it has not after a while. */
  async stop(id: number): Promise<void> {
    const deadline = Date.now() + GRACE_MILLISECONDS;
    signalGroup(id, "SIGTERM");
    // A process that is suspended hears nothing.
    signalGroup(id, "SIGCONT");
    while (signalGroup(id, Date.now() < deadline ? 0 : "SIGKILL") && Date.now() < deadline + 100)
      await sleep(20);
  }

  async close(): Promise<void> {
    clearInterval(this.#sweeper);
    await Promise.all(Array.from(this.#lingering, (id) => this.stop(id)));
    this.#sweep();
    this.#watchdog.close();
  }

  #sweep(): void {
    for (const id of this.#lingering) {
      if (signalGroup(id, 0)) continue;
      this.#lingering.delete(id);
      this.#watchdog.forget(id);
    }
  }
}

/** False if the group has no process left. */
function signalGroup(id: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(-id, signal);
  } catch {
    return false;
  }
}
