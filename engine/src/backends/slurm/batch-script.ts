import { lstatSync, readdirSync } from "node:fs";
import { join } from "node:path";
import type { Job } from "../backend.js";
import { commandLines, JOB_LOG, quote, readLeft, WAIT_FOR, writeScript } from "../scripts.js";
import { tmpdirLines } from "../tmpdir.js";

const EXIT_FILE = "job.exit";

/** What the job writes last. By the amounts, we can tell when all its files show on this machine. */
export interface Receipt {
  readonly code: number;
  readonly files: number;
  readonly bytes: number;
}

/** `inner` names the script that starts a container, if there is one. Gives the batch script's path. */
export function writeBatchScript(job: Job, inner: string | undefined, waitSeconds: number): string {
  const directory = quote(job.directory);
  const body = `
# Runs on a node of the cluster.
${WAIT_FOR}
until [ -s ${directory}/job ] || ((SECONDS >= ${Math.ceil(waitSeconds)})); do sleep 1; done
cd ${directory} || exit
${inner === undefined ? `${tmpdirLines(job)}\ntrap __remove_tmpdir EXIT` : ""}
trap 'trap "" TERM; kill -TERM -- "-$command"; wait "$command"; exit 143' TERM
set -m
(
  ${inner === undefined ? commandLines(job) : `exec "$BASH" ${inner}`}
) &
command=$!
set +m
wait_for "$command"
code=$?
kill -KILL -- "-$command" 2> /dev/null
amounts=$(find . ! -type d ! -name ${JOB_LOG} -printf '%s\\n' | awk '{ s += $1 } END { printf "%d %.0f", NR, s }')
echo "$code $amounts" > ${EXIT_FILE}
exit "$code"`;
  return writeScript(job, "job", body);
}

export function receiptOf(job: Job): Receipt | undefined {
  // To list a folder makes NFS forget that a name was not in it.
  if (!readdirSync(job.directory).includes(EXIT_FILE)) return undefined;
  const [line, code, files = 0, bytes = 0] =
    /^(\d+) (?:(\d+) (\d+))?\n/.exec(readLeft(job, EXIT_FILE)) ?? [];
  return line === undefined
    ? undefined
    : { code: Number(code), files: Number(files), bytes: Number(bytes) };
}

/** Whether this machine sees all that the node saw. */
export function hasArrived({ directory }: Job, { files, bytes }: Receipt): boolean {
  const sizesIn = (folder: string): number[] =>
    readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.name === JOB_LOG || path === join(directory, EXIT_FILE)) return [];
      try {
        return entry.isDirectory() ? sizesIn(path) : lstatSync(path).size;
      } catch {
        // The node could not read it either, or it is still on its way.
        return [];
      }
    });
  const sizes = sizesIn(directory);
  return sizes.length >= files && sizes.reduce((sum, size) => sum + size, 0) >= bytes;
}
