import { join } from "node:path";
import { sizeText } from "../../values/units.js";
import type { Allotment, Exit, Job } from "../backend.js";
import { lastWords } from "../programs.js";
import { commandLines, JOB_LOG, quote, readLeft, WAIT_FOR, writeScript } from "../scripts.js";
import type { Container, Runtime } from "./runtime.js";

/** The command's exit code, and how many of its processes were killed for memory. */
const EXIT_FILE = "container.exit";

/**
 * The container's first process, with which all others end. It uses nothing of the image but Bash.
 * Its standard input closes when the script outside has ended, even by a kill that no trap hears.
 */
export function writeEntryScript(job: Job): string {
  const body = `
# Runs in the container.
${WAIT_FOR}
count_kills() {
  kills=0
  for file in /sys/fs/cgroup/memory.events /sys/fs/cgroup/memory/memory.oom_control; do
    [ -r "$file" ] && while read -r key count; do
      [ "$key" = oom_kill ] && kills=$count
    done < "$file"
  done
}
[ -w "$HOME" ] || export HOME=/tmp
count_kills
before=$kills
exec 3<&0
set -m
(
  ${commandLines(job)}
) &
command=$!
set +m
trap 'kill -TERM -- "-$command"; SECONDS=0
  while kill -0 "$command" && ((SECONDS < 3)); do read -rt 0.05 <> <(:); done
  exit 143' TERM
{ read -r <&3; kill -TERM $$; } &
listener=$!
wait_for "$command"
code=$?
kill "$listener"
count_kills
echo "$code $((kills - before))" > ${quote(join(job.directory, EXIT_FILE))}
exit "$code"`;
  return writeScript(job, "entry", body);
}

/** The script on the host, which does not end before its container has. Gives its name. */
export function writeContainerScript(job: Job, runtime: Runtime, container: Container): string {
  const scratch = quote(container.scratch);
  const body = `
# Starts the container, and sees that it is gone at the end.
cd ${quote(job.directory)} && exec >> ${JOB_LOG} 2>&1 && mkdir -p ${scratch} && mkfifo ${scratch}/lifeline || exit
exec 3<> ${scratch}/lifeline
trap 'exec 3>&-' TERM
${runtime
  .start(container)
  .map((word) => quote(word))
  .join(" \\\n  ")
  .replace(" \\\n  ", " ")} < ${scratch}/lifeline 3>&- &
client=$!
while wait "$client"; code=$?; kill -0 "$client" 2> /dev/null; do :; done
[ -s ${EXIT_FILE} ] || ${quote(...runtime.remove(container))} > /dev/null 2>&1
rm -rf ${scratch}
exit "$code"`;
  writeScript(job, "container", body);
  return "container";
}

/** `outer` is how the script on the host has ended. */
export function containerExit(job: Job, { memory }: Allotment, outer: Exit): Exit {
  const [, code, kills] = /^(\d+) (\d+)$/m.exec(readLeft(job, EXIT_FILE)) ?? [];
  if (outer.failure !== undefined) return outer;
  if (code !== undefined)
    return { code: Number(code), failure: kills === "0" ? undefined : outOfMemory(memory) };
  if (outer.code === 137)
    return { failure: "was killed with its whole container, from outside or for lack of memory" };
  if (outer.code === 143) return { failure: "was stopped with its container, from outside" };
  const reason =
    lastWords(readLeft(job, JOB_LOG)) || `the runtime ended with exit code ${outer.code}`;
  return { failure: `could not run in its container: ${reason}` };
}

export function outOfMemory(memory: number): string {
  return `ran out of memory, having asked for ${sizeText(memory)}`;
}
