import { readdirSync } from "node:fs";
import { availableParallelism, constants, totalmem } from "node:os";
import type { LimitBehavior } from "../config.js";
import { RunError } from "../errors.js";
import { counted } from "../prose.js";
import { GIBIBYTE, sizeText } from "../values/units.js";
import type { Allotment, Backend, Exit, Job, Request, Reservation } from "./backend.js";
import { Launcher } from "./launcher.js";
import { Pool, type Amount } from "./pool.js";
import { ProcessGroups } from "./process-groups.js";

export interface LocalSettings extends Partial<Amount> {
  readonly limits: Readonly<Partial<Record<keyof Amount, LimitBehavior>>>;
}

/** The specification's, for a task that does not say. */
const DEFAULTS: Amount = { cpu: 1, memory: 2 * GIBIBYTE };

const NAMES = {
  cpu: (count: number): string => counted(count, "CPU"),
  memory: (bytes: number): string => `${sizeText(bytes)} of memory`,
};

/** A shell gives 128 and its number for a program that a signal has ended. */
const SIGNALLED = new Map(
  (["SIGABRT", "SIGKILL", "SIGSEGV", "SIGPIPE", "SIGTERM"] as const).map((name) => {
    const code = 128 + constants.signals[name];
    return [code, `ended with exit code ${code}, as after ${name}`];
  }),
);

/** Bash on this machine. It admits tasks by what they ask for, and does not hold them to it. */
export class LocalBackend implements Backend {
  readonly width: number;
  readonly #machine: Amount;
  readonly #pool: Pool;
  readonly #groups = new ProcessGroups();
  readonly #idle: Launcher[] = [];

  constructor(private readonly settings: LocalSettings) {
    const {
      cpu = availableParallelism(),
      memory = Math.min(totalmem(), process.constrainedMemory() || Infinity),
    } = settings;
    this.#machine = { cpu, memory };
    this.#pool = new Pool(this.#machine);
    this.width = 64 + 10 * Math.ceil(cpu);
  }

  async reserve(request: Request, signal: AbortSignal): Promise<Reservation> {
    if (request.containers.length > 0)
      request.warn("tasks run on this machine, and not in the containers that they name");
    const allotment: Allotment = {
      cpu: this.#fit(request, "cpu"),
      memory: this.#fit(request, "memory"),
      gpus: gpusFor(request),
    };
    await this.#pool.take(allotment, signal);
    return {
      allotment,
      run: (job, killing) => this.#run(job, killing),
      release: () => this.#pool.giveBack(allotment),
    };
  }

  close(): Promise<void> {
    for (const launcher of this.#idle.splice(0)) launcher.close();
    return this.#groups.close();
  }

  #fit(request: Request, resource: keyof Amount): number {
    const [wanted, most] = [request[resource], this.#machine[resource]];
    if (wanted === undefined || wanted <= most) return Math.min(wanted ?? DEFAULTS[resource], most);
    const fact = `the task \`${request.task}\` asks for ${NAMES[resource](wanted)}, and there ${resource === "cpu" && most !== 1 ? "are" : "is"} only ${NAMES[resource](most)}`;
    if (this.settings.limits[resource] === "deny") throw new RunError(fact);
    request.warn(`${fact}; it runs with that`);
    return most;
  }

  async #run(job: Job, signal: AbortSignal): Promise<Exit> {
    const launcher = this.#idle.pop() ?? new Launcher();
    let group: number | undefined;
    const stop = (): void => void (group !== undefined && this.#groups.stop(group));
    try {
      group = await launcher.start(job);
      this.#groups.add(group);
      if (signal.aborted) stop();
      else signal.addEventListener("abort", stop, { once: true });
      const code = await launcher.wait();
      this.#idle.push(launcher);
      return { code, cause: SIGNALLED.get(code) };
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

function gpusFor({ task, gpu, fpga }: Request): string[] {
  const gpus = gpu ? readdirSync("/dev").filter((name) => /^(?:nvidia\d+|kfd)$/.test(name)) : [];
  if (!fpga && (!gpu || gpus.length > 0)) return gpus.map((name) => `/dev/${name}`);
  throw new RunError(
    `the task \`${task}\` needs ${fpga ? "an FPGA" : "a GPU"}, and none is found on this machine`,
  );
}
