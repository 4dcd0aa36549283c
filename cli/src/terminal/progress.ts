import { printable, type Progress } from "@wdl-lint/core";

/** In milliseconds. A run that ends before the first drawing shows nothing. */
const FIRST_DRAWING = 1000;
const BETWEEN_DRAWINGS = 100;

const CLEAR_LINE = "\r\x1b[K";

/** One line on standard error that says how far a slow run has come. It needs a terminal. */
export class ProgressLine {
  readonly #isWanted: boolean;
  #progress: Progress | undefined;
  #start: number | undefined;
  #nextDrawing = Infinity;
  /** Removes the line. It is set while the line is on the screen. */
  #erase: (() => void) | undefined;

  constructor(quiet = false) {
    this.#isWanted = !quiet && process.env.TERM !== "dumb" && process.stderr.isTTY;
  }

  /** For the linter's `onProgress`. It draws too, because no timer fires in synchronous work. */
  readonly update = (progress: Progress): void => {
    const isNewStage = progress.stage !== this.#progress?.stage;
    this.#progress = progress;
    if (this.#isWanted) this.#draw(isNewStage && this.#erase !== undefined);
  };

  /** Shows the line while `work` runs, and removes it afterwards. */
  async during<Result>(work: () => Promise<Result>): Promise<Result> {
    if (!this.#isWanted) return work();
    this.#start ??= performance.now();
    this.#nextDrawing = this.#start + FIRST_DRAWING;
    // The timer draws during waits, such as for ShellCheck. It must not keep the process alive.
    const timer = setInterval(() => this.#draw(), BETWEEN_DRAWINGS).unref();
    try {
      return await work();
    } finally {
      clearInterval(timer);
      this.#nextDrawing = Infinity;
      this.#erase?.();
    }
  }

  #draw(isUrgent = false): void {
    const now = performance.now();
    if (now < this.#nextDrawing && !isUrgent) return;
    this.#nextDrawing = now + BETWEEN_DRAWINGS;
    const seconds = Math.floor((now - (this.#start ?? now)) / 1000);
    // A line that wraps could not be cleared.
    const width = (process.stderr.columns || 80) - 1;
    const text = printable(`${describe(this.#progress)} (${seconds} s)`).slice(0, width);
    this.#erase ??= eraseBeforeOutput(() => (this.#erase = undefined));
    writeDirectly(process.stderr, `\r${text}\x1b[K`);
  }
}

function describe(progress: Progress | undefined): string {
  if (!progress) return "Finding files";
  const { stage, done, total, ruleId = "rules" } = progress;
  switch (stage) {
    case "parsing":
      return `Reading file ${done + 1} of ${total}`;
    case "fetching":
      return `Fetching import ${done + 1} of ${total}`;
    case "checking":
      return `Checking file ${Math.min(done + 1, total)} of ${total}`;
    case "linting":
      return `Linting file ${done + 1} of ${total}`;
    case "finishing":
      return `Running ${ruleId}`;
  }
}

function writeDirectly(stream: NodeJS.WriteStream, text: string): void {
  (Object.getPrototypeOf(stream) as NodeJS.WriteStream).write.call(stream, text);
}

/**
 * Makes the next write to either stream clear the line first, and returns a function that clears
 * it at once. The streams are intercepted because a plugin or a crash can print at any time.
 */
function eraseBeforeOutput(onErased: () => void): () => void {
  const streams = [process.stdout, process.stderr];
  const earlier = streams.map((stream) => Object.getOwnPropertyDescriptor(stream, "write"));
  const erase = (): void => {
    streams.forEach((stream, index) => {
      const own = earlier[index];
      if (own) Object.defineProperty(stream, "write", own);
      else Reflect.deleteProperty(stream, "write");
    });
    writeDirectly(process.stderr, CLEAR_LINE);
    onErased();
  };
  for (const stream of streams) {
    stream.write = (...args: unknown[]): boolean => {
      erase();
      return Reflect.apply(stream.write.bind(stream), undefined, args) as boolean;
    };
  }
  return erase;
}
