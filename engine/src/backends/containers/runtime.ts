import type { Mount } from "./mounts.js";

/** A program that runs containers. */
export interface Runtime {
  /** Whether it can hold a container to its CPUs and memory here. */
  readonly canLimit: boolean;
  /** Gives the image if it is here, and else pulls it. */
  obtain(name: string, onPull: () => void, signal: AbortSignal): Promise<Image>;
  /** The words that run a script in Bash, with standard input passed through. */
  start(container: Container): string[];
  /** The words that remove what may be left of a container. */
  remove(container: Container): string[];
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
  readonly hasGpus: boolean;
  readonly extraArguments: readonly string[];
}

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
