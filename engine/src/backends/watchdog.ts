import { spawn } from "node:child_process";
import type { Writable } from "node:stream";

const LISTEN = `
while read -r sign id; do
  if [ "$sign" = + ]; then ids[id]=1; else unset "ids[id]"; fi
done
set -- "\${!ids[@]}"
[ $# -gt 0 ] || exit
`;

/** A shell that hears of what is at work, and ends what is left of it if the engine is killed. */
export class Watchdog {
  #pipe: Writable | undefined;

  constructor(
    /** It gets the ids as its arguments. */
    private readonly cleanUp: string,
    private readonly env?: NodeJS.ProcessEnv,
  ) {}

  watch(id: number): void {
    this.#tell(`+ ${id}\n`);
  }

  forget(id: number): void {
    this.#tell(`- ${id}\n`);
  }

  close(): void {
    this.#pipe?.end();
  }

  #tell(line: string): void {
    if (!this.#pipe) {
      const child = spawn("bash", ["--norc", "-c", LISTEN + this.cleanUp], {
        detached: true,
        stdio: ["pipe", "ignore", "ignore"],
        env: this.env,
      });
      // The run is no worse without it, unless the engine is killed too.
      const ignore = (): void => undefined;
      child.on("error", ignore).unref();
      this.#pipe = child.stdin.on("error", ignore);
    }
    this.#pipe.write(line);
  }
}
