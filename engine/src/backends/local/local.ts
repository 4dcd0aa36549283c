import { readdirSync } from "node:fs";
import { availableParallelism, totalmem } from "node:os";
import { RunError } from "../../messages/errors.js";
import type { Backend, BackendContext, Exit, Job, Reservation, TaskRequest } from "../backend.js";
import { containerExit } from "../containers/container-job.js";
import { Containers } from "../containers/containers.js";
import { Pool, type Amount } from "../pool.js";
import { ceilingOf, fit, gpuCountOf, settingsOf } from "../resources.js";
import type { BuiltInFactory, RuntimeChoice } from "../settings.js";
import { makeTmpdir } from "../tmpdir.js";
import { Launcher } from "./launcher.js";
import { ProcessGroups } from "./process-groups.js";

export function factoryFor(runtime: RuntimeChoice): BuiltInFactory {
  return async (context) => {
    const settings = settingsOf(context);
    const machine = ceilingOf(settings, {
      cpu: availableParallelism(),
      memory: Math.min(totalmem(), process.constrainedMemory() || Infinity),
    });
    const containers = await Containers.open(runtime, settings, context, "machine");
    return new LocalBackend(machine, context.limits, containers);
  };
}

/** This machine. It admits tasks by what they ask for, and only a container holds them to it. */
class LocalBackend implements Backend {
  readonly width: number;
  readonly #pool: Pool;
  /** Containers also share what the Docker daemon has, which may be less than the machine. */
  #daemonPool: Pool | undefined;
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
    const daemon = await this.containers.capacityFor(request);
    const ceiling = {
      cpu: Math.min(this.machine.cpu, daemon?.cpu ?? Infinity),
      memory: Math.min(this.machine.memory, daemon?.memory ?? Infinity),
    };
    const amount = fit(request, ceiling, this.limits);
    const gpus = await gpusFor(request);
    const image = await this.containers.imageFor(request, signal);
    const allotment = { ...amount, gpus, container: image?.name };
    const daemonPool = daemon && (this.#daemonPool ??= new Pool(daemon));
    if (daemonPool) await daemonPool.take(amount, signal);
    try {
      await this.#pool.take(amount, signal);
    } catch (error) {
      daemonPool?.giveBack(amount);
      throw error;
    }
    return {
      allotment,
      run: async (job, killing) => {
        if (!image) return this.#runOnHost(job, killing);
        const script = this.containers.prepare(image, request, allotment, job);
        const exit = await this.#run({ ...job, environment: {} }, script, killing);
        return containerExit(job, allotment, exit, request.warn);
      },
      release: () => {
        this.#pool.giveBack(amount);
        daemonPool?.giveBack(amount);
      },
    };
  }

  close(): Promise<void> {
    this.containers.close();
    for (const launcher of this.#idle.splice(0)) launcher.close();
    return this.#groups.close();
  }

  async #runOnHost(job: Job, signal: AbortSignal): Promise<Exit> {
    const tmpdir = makeTmpdir(job);
    try {
      const environment = { TMPDIR: tmpdir.path, ...job.environment };
      return await this.#run({ ...job, environment }, "command", signal);
    } finally {
      tmpdir.remove();
    }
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
