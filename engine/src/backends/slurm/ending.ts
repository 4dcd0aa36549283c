import { setTimeout as sleep } from "node:timers/promises";
import type { Allotment, Exit, Job, TaskRequest } from "../backend.js";
import { outOfMemory } from "../containers/container-job.js";
import { lastWords } from "../programs.js";
import { JOB_LOG, readLeft } from "../scripts.js";
import { hasArrived, receiptOf, type Receipt } from "./batch-script.js";
import type { Fate } from "./listing.js";

export interface EndedJob {
  readonly id: number;
  readonly job: Job;
  readonly fate: Fate;
  readonly allotment: Allotment;
  /** For how many seconds the shared file system may lag. */
  readonly wait: number;
  readonly warn: TaskRequest["warn"];
}

/** What Slurm writes to a job's log, which is all there is to go by once it has forgotten the job. */
const STATES_BY_LOG: readonly (readonly [RegExp, string])[] = [
  [/DUE TO TIME LIMIT/, "TIMEOUT"],
  [/DUE TO NODE FAILURE/, "NODE_FAIL"],
  [/DUE TO PREEMPTION/, "PREEMPTED"],
  [/oom[-_]kill|Exceeded job memory limit/i, "OUT_OF_MEMORY"],
  [/\*\*\* JOB \d+ .*CANCELLED AT/, "CANCELLED"],
];

/** The signal that Slurm reports for a job whose log it could not open. */
const COULD_NOT_START = 53;

/** How the command has ended, by Slurm's word first and by the job's own files second. */
export async function exitOf(ended: EndedJob, signal: AbortSignal): Promise<Exit> {
  const { id, job, fate } = ended;
  const stopped = (): Exit | undefined => {
    const failure = failureOf(ended);
    return failure === undefined ? undefined : { failure: `${failure} (Slurm job ${id})` };
  };
  const early = stopped();
  if (early) return early;
  const receipt = await awaitFiles(ended, signal);
  // The log may have been as late as the rest.
  const late = stopped();
  if (late ?? receipt) return late ?? { code: receipt?.code };
  const said = lastWords(readLeft(job, JOB_LOG));
  const fact =
    fate.state === "UNKNOWN"
      ? "Slurm no longer knows its job"
      : `its job ended with exit code ${fate.status >> 8}`;
  return {
    failure: `has left no exit code in ${ended.wait} s, and ${fact}; do the nodes share the output folder? (Slurm job ${id}${said && `: ${said}`})`,
  };
}

function failureOf({ job, fate, allotment }: EndedJob): string | undefined {
  const log = readLeft(job, JOB_LOG);
  const logged = STATES_BY_LOG.find(([pattern]) => pattern.test(log))?.[1];
  // Without cgroups, Slurm cancels a job that is over its memory, and only the log says why.
  const goesByLog =
    fate.state === "UNKNOWN" || (logged === "OUT_OF_MEMORY" && fate.state !== "TIMEOUT");
  const signal = fate.status & 0x7f;
  switch (goesByLog ? logged : fate.state) {
    case "PENDING":
      return fate.reason.startsWith("Partition")
        ? `can never be scheduled: it asks for more CPUs, memory or time than its partition has, which Slurm calls ${fate.reason}`
        : `can never be scheduled, for the reason ${fate.reason}`;
    case "UNPARSED":
      return `was canceled, because its state cannot be parsed from this line of \`squeue\`: ${fate.reason}`;
    case "TIMEOUT":
    case "DEADLINE":
      return "reached its time limit";
    case "OUT_OF_MEMORY":
      return outOfMemory(allotment.memory);
    case "NODE_FAIL":
    case "BOOT_FAIL":
      return "was lost when its node failed";
    case "PREEMPTED":
      return "was preempted";
    case "CANCELLED":
    case "REVOKED":
      return "was canceled from outside";
    case "FAILED":
      if (signal === COULD_NOT_START)
        return "could not start; do the nodes share the output folder?";
      return signal === 0 ? undefined : `was killed with its job, by the signal ${signal}`;
    default:
      return undefined;
  }
}

async function awaitFiles(
  { job, wait, warn }: EndedJob,
  signal: AbortSignal,
): Promise<Receipt | undefined> {
  const deadline = Date.now() + wait * 1000;
  for (let pause = 100; ; pause = Math.min(2 * pause, 2000)) {
    const receipt = receiptOf(job);
    if (receipt && hasArrived(job, receipt)) return receipt;
    if (Date.now() >= deadline) {
      if (receipt) warn(`not all that ${job.name} wrote shows on this machine after ${wait} s`);
      return receipt;
    }
    await sleep(pause, undefined, { signal });
  }
}
