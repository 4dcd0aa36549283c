import { nearestName } from "@wdl-lint/core";

/** The keys of `runtime` in WDL 1.1, with its hints. */
export const RUNTIME_KEYS = (
  "container cpu memory gpu disks maxRetries returnCodes " +
  "maxCpu maxMemory shortTask localizationOptional inputs outputs"
).split(" ");

/** The keys of `requirements`, with their older spellings. */
export const REQUIREMENT_KEYS =
  "container docker cpu memory gpu fpga disks max_retries maxRetries return_codes returnCodes".split(
    " ",
  );

/** What Cromwell's back ends read beyond those. */
export const CROMWELL_KEYS = (
  "docker preemptible bootDiskSizeGb zones noAddress cpuPlatform predefinedMachineType " +
  "gpuType gpuCount nvidiaDriverVersion checkpointFile useDockerImageCache " +
  "continueOnReturnCode failOnStderr backend docker_user dockerWorkingDir " +
  "cpuMin cpuMax memoryMin memoryMax disk queueArn awsBatchRetryAttempts"
).split(" ");

/** Keys that only the configuration of a cluster defines, such as Cromwell's example for Slurm. */
const SCHEDULER_KEY =
  /^(?:runtime_minutes|requested_memory_mb_per_core|queue|partition|walltime|(?:slurm|sge|lsf|pbs)_\w+)$/;

/** Whether a key that resembles a standard one is a cluster's own, given the keys next to it. */
export function belongsToCluster(name: string, given: ReadonlySet<string>): boolean {
  return (name === "cpus" || name === "mem") && [...given].some((key) => SCHEDULER_KEY.test(key));
}

/** The key that `name` is a misspelling of. Keys such as `memory_gb` or `time` are too different. */
export function nearMiss(name: string, known: readonly string[]): string | undefined {
  const wanted = plain(name);
  const close = known.filter((key) => differInOneSpot(plain(key), wanted));
  return close.find((key) => plain(key) === wanted) ?? nearestName(name, close);
}

function plain(key: string): string {
  return key.replaceAll("_", "").toLowerCase();
}

function differInOneSpot(first: string, second: string): boolean {
  const shortest = Math.min(first.length, second.length);
  let [head, tail] = [0, 0];
  while (head < shortest && first[head] === second[head]) head++;
  while (head + tail < shortest && first.at(-1 - tail) === second.at(-1 - tail)) tail++;
  return Math.max(first.length, second.length) - head - tail <= 2;
}
