import type { Amount } from "../pool.js";
import type { Mount } from "./mounts.js";

/** A program that runs containers. */
export interface Runtime {
  /** Whether it can hold a container to its CPUs and memory here. */
  readonly canLimit: boolean;
  /** The CPUs and memory of its daemon, which may run in a virtual machine. */
  readonly capacity?: Amount;
  /** The user's `uid:gid`, as a container that runs as root sees them. */
  readonly owner: string;
  /** Says why the image cannot run as root here, if it cannot. */
  checkRoot?(image: Image, options: RootCheck): Promise<string | undefined>;
  /** Gives the image if it is here, and else pulls it. */
  obtain(name: string, onPull: () => void, signal: AbortSignal): Promise<Image>;
  /** The words that run a script in Bash, with standard input passed through. */
  start(container: Container): string[];
  /** The words that remove what may be left of a container. */
  remove(container: Container): string[];
}

export interface RootCheck {
  readonly hasLimits: boolean;
  readonly extraArguments: readonly string[];
  readonly signal: AbortSignal;
}

export interface Image {
  /** As the task has it. */
  readonly name: string;
  /** As the runtime takes it. */
  readonly reference: string;
  /** It changes when the content does. */
  readonly id: string;
}

export interface Container {
  readonly name: string;
  readonly image: Image;
  readonly script: string;
  readonly mounts: readonly Mount[];
  /** A folder that the runtime may have for its own. */
  readonly scratch: string;
  readonly cpu?: number;
  readonly memory?: number;
  readonly isRoot: boolean;
  readonly hasGpus: boolean;
  readonly extraArguments: readonly string[];
}

/** Where a runtime that does not show a container its own cgroup mounts those of the host. */
export const HOST_CGROUPS = "/.wdl-lint-cgroups";

const LEAST = { cpu: 0.01, memory: 6 * 2 ** 20 };

/** All three runtimes spell these alike. Without swap, a task over its memory dies and does not crawl. */
export function commonArguments({ mounts, cpu, memory }: Container): string[] {
  const field = (text: string): string =>
    /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  const bytes = Math.max(memory ?? 0, LEAST.memory);
  return [
    ...(cpu === undefined ? [] : [`--cpus=${Number(Math.max(cpu, LEAST.cpu).toFixed(3))}`]),
    ...(memory === undefined ? [] : [`--memory=${bytes}`, `--memory-swap=${bytes}`]),
    ...mounts.map(({ path, isWritable }) => {
      const fields = ["type=bind", `src=${path}`, `dst=${path}`, ...(isWritable ? [] : ["ro"])];
      return `--mount=${fields.map(field).join()}`;
    }),
  ];
}
