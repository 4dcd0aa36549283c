import { readdirSync } from "node:fs";
import { availableParallelism, totalmem } from "node:os";
import { RunError } from "../../messages/errors.js";
import type {
  Backend,
  BackendContext,
  BackendFactory,
  Exit,
  Job,
  Reservation,
  TaskRequest,
} from "../backend.js";
import { containerExit } from "../containers/container-job.js";
import { Containers } from "../containers/containers.js";
import { Pool, type Amount } from "../pool.js";
import { ceilingOf, fit, gpuCountOf, settingsOf } from "../resources.js";
import type { RuntimeChoice } from "../settings.js";
import { Launcher } from "./launcher.js";
import { ProcessGroups } from "./process-groups.js";

export function factoryFor(runtime: RuntimeChoice): BackendFactory {
  return async (context) => {
    const settings = settingsOf(context);
    const machine = ceilingOf(settings, {
      cpu: availableParallelism(),
      memory: Math.min(totalmem(), process.constrainedMemory() || Infinity),
    });
    const containers = await Containers.open(runtime, settings, context.cacheFolder, "machine");
    return new LocalBackend(machine, context.limits, containers);
  };
}

/** This machine. It admits tasks by what they ask for, and only a container holds them to it. */
class LocalBackend implements Backend {
  readonly width: number;
  readonly #pool: Pool;
  readonly #groups = new ProcessGroups();
  readonly #idle: Launcher[] = [];

  constructor(
    private readonly machine: Amount,
    private readonly limits: BackendContext["limits"],
    private readonly containers: Containers,
  ) {
    this.#pool = new Pool(machine);
    this.width = 64 + 10 * Math.ceil(machine.cpu);
  }

  identify(request: TaskRequest, signal: AbortSignal): Promise<string> {
    return this.containers.identify(request, signal);
  }

  async reserve(request: TaskRequest, signal: AbortSignal): Promise<Reservation> {
    const amount = fit(request, this.machine, this.limits);
    const gpus = await gpusFor(request);
    const image = await this.containers.imageFor(request, signal);
    const allotment = { ...amount, gpus, container: image?.name };
    await this.#pool.take(amount, signal);
    return {
      allotment,
      run: async (job, killing) => {
        if (!image) return this.#run(job, "command", killing);
        const script = this.containers.prepare(image, request, allotment, job);
        const exit = await this.#run({ ...job, environment: {} }, script, killing);
        return containerExit(job, allotment, exit);
      },
      release: () => this.#pool.giveBack(amount),
    };
  }

  close(): Promise<void> {
    this.containers.close();
    for (const launcher of this.#idle.splice(0)) launcher.close();
    return this.#groups.close();
  }

  async #run(job: Job, script: string, signal: AbortSignal): Promise<Exit> {
    const launcher = this.#idle.pop() ?? new Launcher();
    let group: number | undefined;
    const stop = (): void => void (group !== undefined && this.#groups.stop(group));
    try {
      group = await launcher.start(job, script);
      this.#groups.add(group);
      if (signal.aborted) stop();
      else signal.addEventListener("abort", stop, { once: true });
      const code = await launcher.wait();
      this.#idle.push(launcher);
      return { code };
    } catch (error) {
      launcher.close();
      stop();
      throw error;
    } finally {
      signal.removeEventListener("abort", stop);
      if (group !== undefined) this.#groups.leave(group);
    }
  }
}

/** Only the specification's requirement makes a GPU a must. */
async function gpusFor(request: TaskRequest): Promise<string[]> {
  const { task, gpu, fpga } = request;
  const devices = (await gpuCountOf(request)) > 0 ? readdirSync("/dev") : [];
  const gpus = devices.filter((name) => /^(?:nvidia\d+|kfd)$/.test(name));
  if (!fpga && (!gpu || gpus.length > 0)) return gpus.map((name) => `/dev/${name}`);
  throw new RunError(
    `the task \`${task}\` needs ${fpga ? "an FPGA" : "a GPU"}, and none is found on this machine`,
  );
}
