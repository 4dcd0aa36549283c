import { ask, type Answer } from "../programs.js";

const ANSWER_MILLISECONDS = 120_000;

/** Less the user's defaults for `squeue` and `scancel`, which could hide a job or spare it. */
export function slurmEnvironment(): NodeJS.ProcessEnv {
  return Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(?:SQUEUE|SCANCEL)_/.test(name)),
  );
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
