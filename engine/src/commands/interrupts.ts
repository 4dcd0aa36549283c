import { constants } from "node:os";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export const STOPPING = "stopping; Ctrl-C again kills at once";

/** Turns the first Ctrl-C, or a request to end, into a signal. A second Ctrl-C ends the process. */
export class Interrupts {
  /** The exit status by which a shell knows that the command was interrupted. */
  status = 128 + constants.signals.SIGINT;
  readonly #controller = new AbortController();
  #heardAt = 0;

  constructor(private readonly onFirst: () => void) {
    for (const name of SIGNALS) process.on(name, this.#hear);
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  close(): void {
    for (const name of SIGNALS) process.off(name, this.#hear);
  }

  readonly #hear = (name: NodeJS.Signals): void => {
    // Node undoes what `nohup` sets up. Without a terminal, a hang-up is nothing to this process.
    if (name === "SIGHUP" && !process.stderr.isTTY) return;
    if (this.signal.aborted) {
      // `npx` passes on the Ctrl-C that this process has had from the terminal already.
      if (name === "SIGINT" && Date.now() - this.#heardAt > 500) process.exit(this.status);
      return;
    }
    this.#heardAt = Date.now();
    this.status = 128 + constants.signals[name];
    this.onFirst();
    this.#controller.abort();
  };
}
