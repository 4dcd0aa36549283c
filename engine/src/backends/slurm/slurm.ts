import { RunError } from "../../messages/errors.js";
import type { Backend, BackendContext, Reservation, TaskRequest } from "../backend.js";
import { containerExit } from "../containers/container-job.js";
import { Containers } from "../containers/containers.js";
import { Pool } from "../pool.js";
import { ask } from "../programs.js";
import { ceilingOf, fit, gpuCountOf, settingsOf } from "../resources.js";
import type { BackendSettings, BuiltInFactory, RuntimeChoice } from "../settings.js";
import { writeBatchScript } from "./batch-script.js";
import { exitOf } from "./ending.js";
import { Queue } from "./queue.js";
import { optionsFor, submit } from "./submission.js";

const DEFAULTS = { max_jobs: 500, interval: 10, file_system_wait: 60 };

const ONE_JOB = { cpu: 1, memory: 0 };

export function factoryFor(runtime: RuntimeChoice): BuiltInFactory {
  return async (context) => {
    const settings = { ...DEFAULTS, ...settingsOf(context) };
    const { isSuccess, complaint } = await ask("sbatch", ["--version"]);
    if (!isSuccess) throw new Error(complaint);
    const containers = await Containers.open(runtime, settings, context, "cluster");
    return new SlurmBackend(settings, context.limits, containers);
  };
}

/** Each attempt is a batch job. The nodes must have the output folder and the inputs at our paths. */
class SlurmBackend implements Backend {
  readonly width: number;
  readonly #ceiling;
  readonly #places: Pool;
  readonly #queue: Queue;

  constructor(
    private readonly settings: BackendSettings & typeof DEFAULTS,
    private readonly limits: BackendContext["limits"],
    private readonly containers: Containers,
  ) {
    this.width = settings.max_jobs + 16;
    this.#ceiling = ceilingOf(settings, { cpu: Infinity, memory: Infinity });
    this.#places = new Pool({ cpu: settings.max_jobs, memory: 0 });
    this.#queue = new Queue(settings.interval * 1000);
  }

  identify(request: TaskRequest, signal: AbortSignal): Promise<string> {
    return this.containers.identify(request, signal);
  }

  async reserve(request: TaskRequest, signal: AbortSignal): Promise<Reservation> {
    if (request.fpga)
      throw new RunError(
        `the task \`${request.task}\` needs an FPGA, for which Slurm has no option`,
      );
    const { cpu, memory } = fit(request, this.#ceiling, this.limits);
    const gpus = Array.from({ length: await gpuCountOf(request) }, (_, index) => `gpu${index}`);
    const image = await this.containers.imageFor(request, signal);
    const allotment = { cpu: Math.ceil(cpu), memory, gpus, container: image?.name };
    const options = await optionsFor(request, allotment, this.settings);
    const wait = this.settings.file_system_wait;
    await this.#places.take(ONE_JOB, signal);
    return {
      allotment,
      run: async (job, killing) => {
        const inner = image && this.containers.prepare(image, request, allotment, job);
        const script = writeBatchScript(job, inner, wait);
        const id = await submit({ job, script, options, warn: request.warn }, killing);
        request.log(`${job.name} is the Slurm job ${id}`);
        const fate = await this.#queue.follow(id, request.warn, killing);
        const exit = await exitOf({ id, job, fate, allotment, wait, warn: request.warn }, killing);
        return image ? containerExit(job, allotment, exit, request.warn) : exit;
      },
      release: () => this.#places.giveBack(ONE_JOB),
    };
  }

  close(): Promise<void> {
    this.containers.close();
    this.#queue.close();
    return Promise.resolve();
  }
}
