import { ask, type Answer } from "../programs.js";

const ANSWER_MILLISECONDS = 120_000;

/**
 * The user's defaults that would stop us from following a job. They could hide it from `squeue`,
 * spare it from `scancel`, block `sbatch`, run it many times, or send its errors to another file.
 */
const OVERRIDDEN = /^(?:SQUEUE_|SCANCEL_|SBATCH_(?:WAIT|ARRAY_INX|ERROR)$)/;

export function slurmEnvironment(): NodeJS.ProcessEnv {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !OVERRIDDEN.test(name)),
  );
  // Only `sbatch` reads SBATCH_CLUSTERS, and the other commands must ask the same cluster.
  return env.SBATCH_CLUSTERS ? { ...env, SLURM_CLUSTERS: env.SBATCH_CLUSTERS } : env;
}

export function slurm(
  program: "sbatch" | "squeue" | "scancel",
  ...args: string[]
): Promise<Answer> {
  return ask(program, args, { env: slurmEnvironment(), timeout: ANSWER_MILLISECONDS });
}

/** The user's jobs, also those that have ended in the last minutes. Naming ids would fail on one unknown. */
export function listJobs(...args: string[]): Promise<Answer> {
  return slurm(
    "squeue",
    "--noheader",
    "--all",
    "--states=all",
    `--user=${process.getuid?.()}`,
    ...args,
  );
}
