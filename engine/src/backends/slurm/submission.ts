import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { RunError } from "../../messages/errors.js";
import { Gate } from "../../system/gate.js";
import type { Allotment, Job, TaskRequest } from "../backend.js";
import { JOB_LOG } from "../scripts.js";
import type { BackendSettings } from "../settings.js";
import { listJobs, slurm } from "./commands.js";

const gate = new Gate(4);

const LONGEST_PAUSE_MILLISECONDS = 30_000;

/** The controller is away or busy, or the user has as many jobs as the site allows. */
const PASSING =
  /unable to contact|timed out|does not answer|temporarily|try again|connection|communication|zero bytes|standby|queue full|MaxSubmit|GrpSubmit/i;

/** The options of `sbatch` for a task. Of two that clash the later wins, so the user's come last. */
export async function optionsFor(
  { attribute }: TaskRequest,
  { cpu, memory, gpus }: Allotment,
  settings: BackendSettings,
): Promise<string[]> {
  const forGpus = settings.gpu_partition ?? settings.gpu_slurm_partition?.name;
  const options = {
    "cpus-per-task": cpu,
    // To Slurm, 0 means all of a node.
    mem: `${Math.max(Math.ceil(memory / 2 ** 20), 1)}M`,
    gres: gpus.length > 0 ? `gpu:${gpus.length}` : undefined,
    time:
      (await attribute("slurm_time", "time_minutes", "runtime_minutes"))?.replace(
        /^(\d+)\.\d+$/,
        (text) => String(Math.ceil(Number(text))),
      ) ?? settings.time,
    partition:
      (await attribute("slurm_partition")) ??
      (gpus.length > 0 ? forGpus : undefined) ??
      settings.partition ??
      settings.default_slurm_partition?.name,
    account: (await attribute("slurm_account")) ?? settings.account,
  };
  return [
    ...Object.entries(options).flatMap(([name, value]) =>
      value === undefined ? [] : `--${name}=${value}`,
    ),
    ...(settings.extra_sbatch_args ?? []),
    ...(settings.sbatch?.args ?? []),
  ];
}

interface Submission {
  readonly job: Job;
  readonly script: string;
  readonly options: readonly string[];
  readonly warn: TaskRequest["warn"];
}

/** Gives the job's id. It goes on trying for as long as Slurm's refusal is one that passes. */
export function submit(
  { job, script, options, warn }: Submission,
  signal: AbortSignal,
): Promise<number> {
  const name = `${job.name.slice(-100)}.${randomUUID().slice(0, 8)}`;
  const args = [
    ...["--nodes=1", "--ntasks=1", ...options, "--parsable", `--job-name=${name}`],
    // A job that Slurm ran again would find its folder used.
    ...["--no-requeue", "--chdir=/", `--output=${logPattern(job)}`, "--open-mode=append", script],
  ];
  return gate.pass(async () => {
    for (let pause = 500; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLISECONDS)) {
      signal.throwIfAborted();
      const { isSuccess, output, complaint } = await slurm("sbatch", ...args);
      const id = idIn(output);
      if (isSuccess && id !== undefined) return id;
      if (!PASSING.test(complaint))
        throw new RunError(`Slurm refuses the job: ${complaint || "`sbatch` gives no id"}`);
      warn(`Slurm takes no job for now, and is asked again: ${complaint}`);
      const taken = await findByName(name, pause, signal);
      if (taken !== undefined) return taken;
    }
  });
}

/** The controller may have taken a job although its answer was lost, and none must run twice. */
async function findByName(
  name: string,
  pause: number,
  signal: AbortSignal,
): Promise<number | undefined> {
  for (;;) {
    await sleep(pause, undefined, { signal }).catch(() => undefined);
    const { isSuccess, output } = await listJobs(`--name=${name}`, "--format=%i");
    if (isSuccess || signal.aborted) return idIn(output);
  }
}

function idIn(output: string): number | undefined {
  const [, id] = /^(\d+)(?:;.*)?$/m.exec(output) ?? [];
  return id === undefined ? undefined : Number(id);
}

/** In this option `%` starts a pattern, and a backslash is dropped whatever is done. */
function logPattern({ directory }: Job): string {
  return directory.includes("\\") ? "/dev/null" : join(directory, JOB_LOG).replaceAll("%", "%%");
}
