import { join } from "node:path";
import { sizeText } from "../../values/units.js";
import type { Allotment, Exit, Job, TaskRequest } from "../backend.js";
import { lastWords } from "../programs.js";
import { commandLines, JOB_LOG, quote, readLeft, WAIT_FOR, writeScript } from "../scripts.js";
import { tmpdirLines } from "../tmpdir.js";
import { HOST_CGROUPS, type Container, type Runtime } from "./runtime.js";

/** The command's exit code, and how many of its processes were killed for memory. */
const EXIT_FILE = "container.exit";

/** The script on the host writes this to the job's log. */
const NOT_OWNED = "some files could not be given back to the user";

/**
 * The container's first process, with which all others end. It needs nothing of the image but Bash.
 * Its standard input closes when the script outside has ended, even by a kill that no trap hears.
 */
export function writeEntryScript(job: Job, owner: string | undefined): string {
  const body = `
# Runs in the container.
${WAIT_FOR}
count_kills() {
  kills=0
  local files=(/sys/fs/cgroup/memory.events /sys/fs/cgroup/memory/memory.oom_control)
  [ -d ${HOST_CGROUPS} ] && while IFS=: read -r _ controllers path; do
    case ,$controllers, in
      ,,) files+=("${HOST_CGROUPS}$path/memory.events") ;;
      *,memory,*) files+=("${HOST_CGROUPS}/$controllers$path/memory.oom_control") ;;
    esac
  done < /proc/self/cgroup
  for file in "\${files[@]}"; do
    [ -r "$file" ] && while read -r key count; do
      [ "$key" = oom_kill ] && kills=$count
    done < "$file"
  done
}
[ -w "$HOME" ] || export HOME=/tmp
${tmpdirLines(job)}
${owner === undefined ? "" : `give_back() { kill -KILL -- "-$command" 2> /dev/null; ${chownLine(job, owner)}; }\ntrap give_back EXIT`}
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
${container.isRoot ? ownershipLines(job, runtime, container) : ""}
rm -rf ${scratch}
exit "$code"`;
  writeScript(job, "container", body);
  return "container";
}

/** It changes links themselves, and never the files that they point to. */
function chownLine({ directory, tmp }: Job, owner: string): string {
  return quote("chown", "-hR", owner, directory, tmp);
}

/** A container that was killed has left root's files. A second one gives them to the user. */
function ownershipLines(job: Job, runtime: Runtime, container: Container): string {
  const second = runtime.start({
    ...container,
    name: `${container.name}-chown`,
    script: writeScript(job, "chown", `\n${chownLine(job, runtime.owner)}`),
    hasGpus: false,
  });
  return `is_owned() { [ -z "$(find ${quote(job.directory, job.tmp)} ! -user "$EUID" -print -quit)" ]; }
is_owned || { ${quote(...second)} < /dev/null 3>&-; is_owned; } || echo ${NOT_OWNED}`;
}

/** `outer` is how the script on the host has ended. */
export function containerExit(
  job: Job,
  { memory }: Allotment,
  outer: Exit,
  warn: TaskRequest["warn"],
): Exit {
  const log = readLeft(job, JOB_LOG);
  if (log.includes(NOT_OWNED))
    warn(
      "a task that ran as root has left files that you do not own; does its image have `chown`?",
    );
  const [, code, kills] = /^(\d+) (\d+)$/m.exec(readLeft(job, EXIT_FILE)) ?? [];
  if (outer.failure !== undefined) return outer;
  if (code !== undefined)
    return { code: Number(code), failure: kills === "0" ? undefined : outOfMemory(memory) };
  if (outer.code === 137)
    return { failure: "was killed with its whole container, from outside or for lack of memory" };
  if (outer.code === 143) return { failure: "was stopped with its container, from outside" };
  const reason =
    lastWords(log.replace(NOT_OWNED, "")) || `the runtime ended with exit code ${outer.code}`;
  return { failure: `could not run in its container: ${reason}` };
}

export function outOfMemory(memory: number): string {
  return `ran out of memory, having asked for ${sizeText(memory)}`;
}
