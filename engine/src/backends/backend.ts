/** The default export of the module that a plugin's entry under `backends` loads. */
export type BackendFactory = (context: BackendContext) => Backend | Promise<Backend>;

/** What a back end is made from. */
export interface BackendContext {
  /** Its table under `run.backends`, or an empty one. */
  readonly settings: Readonly<Record<string, unknown>>;
  /** Whether a task that asks for more than there is gets the most, or fails. */
  readonly limits: Readonly<Record<"cpu" | "memory", "try_with_max" | "deny">>;
  /** A place in the output folder for what is kept between runs. It may not exist yet. */
  readonly cacheFolder: string;
  readonly warn: (message: string) => void;
}

/**
 * Where commands run. The engine prepares each attempt's folder, and judges what comes of it. An
 * error that a back end throws fails the task, with that message.
 */
export interface Backend {
  /** How many tasks the engine should have ready for it at once, waiting or running. */
  readonly width: number;
  /** Waits until a task may start, unless the signal comes first. */
  reserve(request: TaskRequest, signal: AbortSignal): Promise<Reservation>;
  /** What the task would run in, such as the id of an image. The call cache keys on it. */
  identify?(request: TaskRequest, signal: AbortSignal): Promise<string>;
  /** Ends whatever commands have left behind. */
  close?(): Promise<void>;
}

/** What a task asks for. What it leaves open is the back end's to choose. */
export interface TaskRequest {
  readonly task: string;
  /** The images of which any will do, the first for choice. */
  readonly containers: readonly string[];
  readonly cpu?: number;
  /** In bytes. */
  readonly memory?: number;
  readonly gpu: boolean;
  readonly fpga: boolean;
  /** Any key of the task's `runtime` or `hints`, as text. The first of the names that is set counts. */
  readonly attribute: (...names: string[]) => Promise<string | undefined>;
  /** Tells the user something, once in a run. */
  readonly warn: (message: string) => void;
  /** Writes a line to the run's log and its progress. */
  readonly log: (message: string) => void;
}

/** What a task is given. */
export interface Allotment {
  readonly container?: string;
  readonly cpu: number;
  readonly memory: number;
  readonly gpus: readonly string[];
}

/** A task's turn. */
export interface Reservation {
  readonly allotment: Allotment;
  /** Runs the job to its end, which the signal brings about. */
  run(job: Job, signal: AbortSignal): Promise<Exit>;
  /** Is called once, whether the job has run or not. */
  release?(): void;
}

/** One attempt of a command. All its paths are absolute, and must be the same where it runs. */
export interface Job {
  /** The call and its shard, such as `qc.align-2`. */
  readonly name: string;
  /** It holds the script `command`, which runs in `work/` and writes to `stdout` and `stderr`. */
  readonly directory: string;
  /** The other folder that it may write to. It holds links to the input files. */
  readonly tmp: string;
  /** The files and folders that it reads, which may be links. */
  readonly inputs: readonly string[];
  readonly environment: Readonly<Record<string, string>>;
}

/** How a job has ended. It has a code, a failure, or both. */
export interface Exit {
  readonly code?: number;
  /** What fails it whatever its code, in words that follow "the command": "ran out of memory". */
  readonly failure?: string;
}
