/** Where commands run. The engine prepares each attempt's folder, and judges what comes of it. */
export interface Backend {
  /** How many tasks the engine should have ready for it at once, waiting or running. */
  readonly width: number;
  /** Waits until a task may start. It throws a `RunError` if it never can, and the signal's reason. */
  reserve(request: Request, signal: AbortSignal): Promise<Reservation>;
  /** Ends whatever commands have left behind. */
  close(): Promise<void>;
}

/** What a task asks for. What it leaves open is the back end's to choose. */
export interface Request {
  readonly task: string;
  readonly containers: readonly string[];
  readonly cpu?: number;
  /** In bytes. */
  readonly memory?: number;
  readonly gpu: boolean;
  readonly fpga: boolean;
  /** Tells the user something, once in a run. */
  readonly warn: (message: string) => void;
}

/** What a task is given. */
export interface Allotment {
  readonly container?: string;
  readonly cpu: number;
  readonly memory: number;
  readonly gpus: readonly string[];
}

export interface Reservation {
  readonly allotment: Allotment;
  /** Runs the job to its end, which the signal brings about. */
  run(job: Job, signal: AbortSignal): Promise<Exit>;
  release(): void;
}

export interface Job {
  /** It holds the script `command`, which runs in `work/` and writes to `stdout` and `stderr`. */
  readonly directory: string;
  readonly environment: Readonly<Record<string, string>>;
}

export interface Exit {
  readonly code: number;
  /** How it ended, if more is known than the code, in words that follow "the command". */
  readonly cause?: string;
}
