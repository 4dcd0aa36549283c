import type { CommandOutput } from "@wdl-lint/core";
import {
  lineOf,
  nameOf,
  type Attempt,
  type RunEvent,
  type RunListener,
} from "../execution/events.js";
import { duration } from "../messages/duration.js";

export interface Progress {
  readonly listener: RunListener;
  say(line: string): void;
  close(): void;
}

/** A terminal gets a display that is redrawn, and a pipe a line for each event. */
export function progressFor({ log }: CommandOutput, isVerbose: boolean): Progress {
  if (process.stderr.isTTY && process.env.TERM !== "dumb")
    return new LiveProgress(process.stderr, log, isVerbose);
  const listener = (event: RunEvent): void => {
    const line = event.kind === "missed" && !isVerbose ? undefined : lineOf(event);
    if (line !== undefined) log(line);
  };
  return { listener, say: log, close: () => undefined };
}

const REDRAW_MILLISECONDS = 100;
const MOST_TASKS_SHOWN = 8;

class LiveProgress implements Progress {
  readonly #began = Date.now();
  readonly #running = new Set<Attempt>();
  readonly #counts = { waiting: 0, reused: 0, completed: 0, failed: 0, canceled: 0 };
  readonly #timer = setInterval(() => this.#draw(), REDRAW_MILLISECONDS).unref();
  /** The back end's latest word, such as which image it pulls. */
  #note: string | undefined;
  #height = 0;

  constructor(
    private readonly terminal: NodeJS.WriteStream,
    private readonly log: CommandOutput["log"],
    private readonly isVerbose: boolean,
  ) {}

  readonly listener = (event: RunEvent): void => {
    const counts = this.#counts;
    if (event.kind === "queued") counts.waiting++;
    if (event.kind === "started") {
      counts.waiting--;
      this.#running.add(event.attempt);
    }
    if (event.kind === "ended") {
      counts[event.isRetried ? "waiting" : event.status]++;
      this.#running.delete(event.attempt);
    }
    if (event.kind === "reused") {
      counts.waiting--;
      counts.reused++;
    }
    if (event.kind === "note") this.#note = event.message;
    else if (event.kind !== "queued") this.#note = undefined;
    const isRoutine =
      ["started", "reused", "missed", "note"].includes(event.kind) ||
      (event.kind === "ended" && event.status !== "failed");
    const line = isRoutine && !this.isVerbose ? undefined : lineOf(event);
    if (line !== undefined) this.say(line);
  };

  say(line: string): void {
    this.#show([]);
    this.log(line);
  }

  close(): void {
    clearInterval(this.#timer);
    this.#counts.waiting = 0;
    this.say(this.#summary());
  }

  #draw(): void {
    const most = Math.min(MOST_TASKS_SHOWN, Math.max((this.terminal.rows || 24) - 3, 0));
    const tasks = [...this.#running]
      .slice(0, most)
      .map(
        (attempt) => `  ${nameOf(attempt)}  ${duration(Date.now() - attempt.startedAt.getTime())}`,
      );
    const note = this.#note === undefined ? "" : `; ${this.#note.replace(/[^ -~]/g, "?")}`;
    this.#show([this.#summary() + note, ...tasks]);
  }

  #summary(): string {
    const parts = Object.entries({ running: this.#running.size, ...this.#counts })
      .filter(([name, count]) => count > 0 || name === "completed")
      .map(([name, count]) => `${count} ${name}`);
    return `tasks: ${parts.join(", ")} (${duration(Date.now() - this.#began)})`;
  }

  /** The lines are plain ASCII. None may wrap, or the count would be off. */
  #show(lines: readonly string[]): void {
    const erase = this.#height > 0 ? `\x1b[${this.#height}A\r\x1b[J` : "";
    this.terminal.write(
      erase + lines.map((line) => `${line.slice(0, (this.terminal.columns || 80) - 1)}\n`).join(""),
    );
    this.#height = lines.length;
  }
}
