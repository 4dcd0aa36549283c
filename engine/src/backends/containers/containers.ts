import { randomUUID } from "node:crypto";
import { join, resolve } from "node:path";
import { reasonOf, RunError } from "../../messages/errors.js";
import { unlessAborted } from "../../system/signals.js";
import type { Allotment, Job, TaskRequest } from "../backend.js";
import type { Amount } from "../pool.js";
import type { BackendSettings, BuiltInContext, RuntimeChoice } from "../settings.js";
import { Apptainer } from "./apptainer.js";
import { writeContainerScript, writeEntryScript } from "./container-job.js";
import { Docker } from "./docker.js";
import { mountsFor } from "./mounts.js";
import type { Image, Runtime } from "./runtime.js";

type Place = "machine" | "cluster";

type RuntimeName = Exclude<RuntimeChoice, "auto" | "none">;

const PREFERENCES: Readonly<Record<Place, readonly RuntimeName[]>> = {
  machine: ["docker", "podman", "apptainer"],
  cluster: ["apptainer", "podman", "docker"],
};

export interface UsableImage extends Image {
  readonly runtime: Runtime;
  readonly isRoot: boolean;
}

/** The containers of a back end: which runtime it has, and which image a task gets. */
export class Containers {
  #runtime: Promise<Runtime | undefined> | undefined;
  readonly #closing = new AbortController();
  readonly #underWay = new Map<string, Promise<Image>>();
  /** By the run's signal. In a run a name keeps its image, or its failure; the next run asks again. */
  readonly #known = new WeakMap<AbortSignal, Map<string, Promise<Image>>>();
  /** By the image's id and whether there are limits: why it cannot run as root, if it cannot. */
  readonly #rootChecks = new Map<string, Promise<string | undefined>>();

  private constructor(
    private readonly choice: RuntimeChoice,
    private readonly settings: BackendSettings,
    private readonly imageFolder: string,
    private readonly place: Place,
    private readonly wantsRoot: boolean,
  ) {}

  /** A runtime that the user names has to answer now. Any other is looked for when a task needs it. */
  static async open(
    byType: RuntimeChoice,
    settings: BackendSettings,
    { cacheFolder, dialect }: BuiltInContext,
    place: Place,
  ): Promise<Containers> {
    const choice = byType === "auto" ? (settings.container_runtime ?? byType) : byType;
    const folder = resolve(settings.image_cache_dir ?? join(cacheFolder, "images"));
    const wantsRoot = settings.run_as_root ?? dialect === "cromwell";
    const containers = new Containers(choice, settings, folder, place, wantsRoot);
    if (choice !== "auto") await (containers.#runtime = containers.#find());
    return containers;
  }

  /** What the daemon that would run the task has, if there is such a daemon. */
  async capacityFor(request: TaskRequest): Promise<Amount | undefined> {
    if (request.containers.length === 0) return undefined;
    return (await (this.#runtime ??= this.#find()))?.capacity;
  }

  /** The first of the task's images that can be had, or none if the task is to run on the host. */
  async imageFor(request: TaskRequest, signal: AbortSignal): Promise<UsableImage | undefined> {
    if (request.containers.length === 0) return undefined;
    const runtime = await (this.#runtime ??= this.#find());
    if (!runtime) {
      const reason = this.choice === "auto" ? "no container runtime answers, so " : "";
      request.warn(`${reason}tasks run on the host, and not in the containers that they name`);
      return undefined;
    }
    const image = await this.#firstImage(runtime, request, signal);
    return { ...image, runtime, isRoot: await this.#isRoot(runtime, image, request, signal) };
  }

  async identify(request: TaskRequest, signal: AbortSignal): Promise<string> {
    const image = await this.imageFor(request, signal);
    return image?.id ?? ["the host", ...request.containers].join();
  }

  /** Writes the scripts that run a job in its container, and gives the name of the one to start. */
  prepare(image: UsableImage, request: TaskRequest, allotment: Allotment, job: Job): string {
    const { runtime, isRoot } = image;
    const limits = this.#setsLimits(runtime);
    return writeContainerScript(job, runtime, {
      name: `wdl-lint-${job.name.slice(-60)}-${randomUUID().slice(0, 8)}`,
      image,
      script: writeEntryScript(job, isRoot ? runtime.owner : undefined),
      mounts: mountsFor(job),
      scratch: join(job.directory, "scratch"),
      cpu: limits && request.cpu !== undefined ? allotment.cpu : undefined,
      memory: limits && request.memory !== undefined ? allotment.memory : undefined,
      isRoot,
      hasGpus: allotment.gpus.length > 0,
      extraArguments: this.settings.extra_container_args ?? [],
    });
  }

  /** Ends the pulls. */
  close(): void {
    this.#closing.abort();
  }

  async #find(): Promise<Runtime | undefined> {
    const find = (name: RuntimeName): Promise<Runtime> =>
      name === "apptainer" ? Apptainer.find(this.imageFolder) : Docker.find(name);
    if (this.choice !== "auto") return this.choice === "none" ? undefined : find(this.choice);
    for (const name of PREFERENCES[this.place]) {
      const runtime = await find(name).catch(() => undefined);
      if (runtime) return runtime;
    }
    return undefined;
  }

  #setsLimits(runtime: Runtime): boolean {
    // Apptainer stays under the limits of a Slurm job, where the others have cgroups of their own.
    const isConfined = this.place === "cluster" && runtime instanceof Apptainer;
    return this.settings.container_limits ?? (runtime.canLimit && !isConfined);
  }

  /** If root is not available, a task fails only when the user has asked for it by `run_as_root`. */
  async #isRoot(
    runtime: Runtime,
    image: Image,
    request: TaskRequest,
    signal: AbortSignal,
  ): Promise<boolean> {
    if (!this.wantsRoot || !runtime.checkRoot) return this.wantsRoot;
    const hasLimits = this.#setsLimits(runtime) && (request.cpu ?? request.memory) !== undefined;
    const key = `${hasLimits} ${image.id}`;
    const extraArguments = this.settings.extra_container_args ?? [];
    const check =
      this.#rootChecks.get(key) ??
      runtime.checkRoot(image, { hasLimits, extraArguments, signal: this.#closing.signal });
    this.#rootChecks.set(key, check);
    const reason = await unlessAborted(check, signal);
    if (reason === undefined) return true;
    const problem = `the image \`${image.name}\` cannot run as root here: ${reason}`;
    if (this.settings.run_as_root) throw new RunError(problem);
    request.warn(
      `${problem}; it runs as your user (set \`run_as_root: false\` to stop this warning)`,
    );
    return false;
  }

  async #firstImage(runtime: Runtime, request: TaskRequest, signal: AbortSignal): Promise<Image> {
    const faults: string[] = [];
    for (const name of request.containers) {
      try {
        const image = await unlessAborted(this.#obtain(runtime, name, request, signal), signal);
        for (const fault of faults) request.warn(`${fault}; \`${name}\` is used`);
        return image;
      } catch (error) {
        signal.throwIfAborted();
        faults.push(`the image \`${name}\` cannot be had: ${reasonOf(error)}`);
      }
    }
    throw new RunError(faults.join("; and "));
  }

  #obtain(runtime: Runtime, name: string, { log }: TaskRequest, run: AbortSignal): Promise<Image> {
    const known = this.#known.get(run) ?? new Map<string, Promise<Image>>();
    let image = known.get(name) ?? this.#underWay.get(name);
    if (!image) {
      image = runtime
        .obtain(name, () => log(`pulling ${name}`), this.#closing.signal)
        .finally(() => this.#underWay.delete(name));
      this.#underWay.set(name, image);
    }
    this.#known.set(run, known.set(name, image));
    return image;
  }
}
