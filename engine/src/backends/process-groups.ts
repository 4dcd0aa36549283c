import { spawn } from "node:child_process";
import type { Writable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";

/** How long a process has between being asked to end and being killed. */
const GRACE_MILLISECONDS = 5000;

/** It hears of each group, and kills those that are left when the engine's end of the pipe closes. */
const WATCHDOG = `
while read -r sign id; do
  if [ "$sign" = + ]; then groups[id]=1; else unset "groups[id]"; fi
done
for id in "\${!groups[@]}"; do kill -KILL -- "-$id"; done`;

/** The process groups of the commands. None outlives the engine, even if that is killed. */
export class ProcessGroups {
  /** Those whose command has ended, but has left something in the background. */
  readonly #lingering = new Set<number>();
  // The number of a group that has emptied may be given to a stranger's.
  readonly #sweeper = setInterval(() => this.#sweep(), 1000).unref();
  #watchdog: Writable | undefined;

  add(id: number): void {
    this.#tell(`+ ${id}\n`);
  }

  /** The group's command has ended. */
  leave(id: number): void {
    if (signalGroup(id, 0)) this.#lingering.add(id);
    else this.#tell(`- ${id}\n`);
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
    this.#watchdog?.end();
  }

  #sweep(): void {
    for (const id of this.#lingering) {
      if (signalGroup(id, 0)) continue;
      this.#lingering.delete(id);
      this.#tell(`- ${id}\n`);
    }
  }

  #tell(line: string): void {
    if (!this.#watchdog) {
      const child = spawn("bash", ["--norc", "-c", WATCHDOG], {
        detached: true,
        stdio: ["pipe", "ignore", "ignore"],
      });
      // The run is no worse without it, unless the engine is killed too.
      const ignore = (): void => undefined;
      child.on("error", ignore).unref();
      this.#watchdog = child.stdin.on("error", ignore);
    }
    this.#watchdog.write(line);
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
