import { RunError } from "../../messages/errors.js";
import type { Amount } from "../pool.js";
import { ask } from "../programs.js";
import { commonArguments, type Container, type Image, type Runtime } from "./runtime.js";

type Program = "docker" | "podman";

const PROBE_MILLISECONDS = 20_000;

/**
 * Asks whether each runs without root, and what Docker's daemon has. A `docker` that is an alias of
 * Podman fails at it.
 */
const INFO: Readonly<Record<Program, string>> = {
  docker: "{{.NCPU}} {{.MemTotal}} {{.SecurityOptions}}",
  podman: "{{if .Host.Security.Rootless}}rootless{{end}}",
};

/** Docker, or Podman, which has its command line. */
export class Docker implements Runtime {
  readonly canLimit = true;

  constructor(
    private readonly program: Program,
    private readonly isRootless: boolean,
    readonly capacity?: Amount,
  ) {}

  get owner(): string {
    return this.isRootless ? "0:0" : `${process.getuid?.()}:${process.getgid?.()}`;
  }

  static async find(program: Program): Promise<Docker> {
    const { isSuccess, output, complaint } = await ask(
      program,
      ["info", `--format=${INFO[program]}`],
      { timeout: PROBE_MILLISECONDS },
    );
    // Some versions of Docker succeed without their daemon, and print an empty list.
    if (
      !isSuccess ||
      (output.trim().endsWith("[]") && !(await ask(program, ["version"])).isSuccess)
    )
      throw new RunError(complaint || "its daemon does not answer");
    const [, cpu, memory] = /^([1-9]\d*) ([1-9]\d*) /m.exec(output) ?? [];
    const capacity = cpu === undefined ? undefined : { cpu: Number(cpu), memory: Number(memory) };
    return new Docker(program, output.includes("rootless"), capacity);
  }

  async obtain(name: string, onPull: () => void, signal: AbortSignal): Promise<Image> {
    const given = name.replace(/^docker:\/\//, "");
    if (!/^[a-z\d][\w.:/@-]*$/i.test(given) || given.includes("://"))
      throw new RunError(`${this.program} has no images of such a name`);
    const inspect = async (reference: string): Promise<Image | undefined> => {
      const args = ["image", "inspect", "--format={{.Id}}", reference];
      const { isSuccess, output } = await ask(this.program, args, { signal });
      return isSuccess ? { name, reference, id: output.trim().replace(/^sha256:/, "") } : undefined;
    };
    const reference = qualified(given);
    const present = (await inspect(reference)) ?? (await inspect(given));
    if (present) return present;
    onPull();
    const { complaint } = await ask(this.program, ["pull", "--quiet", reference], { signal });
    const pulled = await inspect(reference);
    if (pulled) return pulled;
    throw new RunError(complaint);
  }

  start(container: Container): string[] {
    const { name, image, script, hasGpus, extraArguments } = container;
    const gpus = this.program === "docker" ? "--gpus=all" : "--device=nvidia.com/gpu=all";
    return [
      ...[this.program, "run", "--rm", "--interactive", `--name=${name}`, "--entrypoint=bash"],
      // SELinux would refuse the mounts, unless the user's files were relabelled.
      "--security-opt=label=disable",
      ...this.#userArguments(container),
      ...commonArguments(container),
      ...(hasGpus ? [gpus, "--env=CUDA_VISIBLE_DEVICES"] : []),
      ...extraArguments,
      ...[image.reference, script],
    ];
  }

  remove({ name }: Container): string[] {
    return [this.program, "rm", "--force", name];
  }

  /** Outputs are to be the user's. Without root, it is the container's root that is the user. */
  #userArguments({ isRoot }: Container): string[] {
    if (isRoot || this.isRootless) return ["--user=0:0"];
    const [user, group] = [process.getuid?.(), process.getgid?.()];
    const others = process.getgroups?.().filter((other) => other !== group) ?? [];
    return [`--user=${user}:${group}`, ...others.map((other) => `--group-add=${other}`)];
  }
}

/** In WDL a name without a registry means Docker Hub, where Podman would ask or search. */
function qualified(name: string): string {
  return /^(?:localhost|[^/]*[.:][^/]*)\//.test(name) ? name : `docker.io/${name}`;
}
