import { randomBytes } from "node:crypto";
import { mkdirSync, rmdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { RunError } from "../messages/errors.js";
import type { Job } from "./backend.js";
import { quote } from "./scripts.js";

/**
 * The path of a Unix socket is limited to 108 bytes, and tools such as Python's `multiprocessing`
 * put sockets deep in TMPDIR. A folder with a longer path than this gets a link in /tmp.
 */
const MOST_BYTES = 40;

const newName = (): string => `wdl-${randomBytes(6).toString("hex")}`;

/** An attempt's own TMPDIR. */
export interface Tmpdir {
  readonly path: string;
  /** Removes it if it is empty. A file that is left there may be an output. */
  remove(): void;
}

/** Makes the folder on this machine. `tmpdirLines` does the same where a script runs. */
export function makeTmpdir({ directory }: Job): Tmpdir {
  const name = newName();
  const parents = [process.env.TMPDIR ?? "", "/tmp", directory].filter((path) => isAbsolute(path));
  for (const parent of parents) {
    const [folder, link] = [join(parent, name), join("/tmp", name)];
    if (!succeeds(() => mkdirSync(folder, 0o700))) continue;
    const isLinked =
      Buffer.byteLength(folder) > MOST_BYTES && succeeds(() => symlinkSync(folder, link));
    const remove = (): void => {
      rmdirSync(folder);
      if (isLinked) rmSync(link);
    };
    return { path: isLinked ? link : folder, remove: () => void succeeds(remove) };
  }
  throw new RunError(`cannot create a temporary folder in any of ${parents.join(", ")}`);
}

/** Bash that makes the folder, exports TMPDIR, and defines `__remove_tmpdir`. */
export function tmpdirLines({ directory }: Job): string {
  const name = newName();
  return `__make_tmpdir() {
  local parent LC_ALL=C
  for parent in "\${TMPDIR-}" /tmp ${quote(directory)}; do
    __tmpdir=\${parent%/}/${name}
    [[ $parent = /* ]] && mkdir -m 700 "$__tmpdir" || continue
    export TMPDIR=$__tmpdir
    ((\${#TMPDIR} > ${MOST_BYTES})) && ln -s "$TMPDIR" /tmp/${name} && TMPDIR=/tmp/${name}
    return 0
  done
  # An image may have no mkdir.
  export TMPDIR=/tmp
} 2> /dev/null
__remove_tmpdir() { rmdir "$__tmpdir" && rm -f /tmp/${name} || :; } 2> /dev/null
__make_tmpdir`;
}

/**
 * For a plugin's back end, which may run the command on any machine. Bash reads the file that
 * BASH_ENV names before it runs a script, so the folder is made where the command runs.
 */
export function withTmpdirScript(job: Job): Job {
  if ("TMPDIR" in job.environment) return job;
  const path = join(job.directory, "environment");
  const previous = job.environment.BASH_ENV ?? process.env.BASH_ENV;
  const script = `# Bash reads this file before the command, and before the back end's own scripts.
${previous ? `[ ! -r ${quote(previous)} ] || . ${quote(previous)}` : ""}
[[ $0 -ef ${quote(join(job.directory, "command"))} ]] || return 0
${previous ? `BASH_ENV=${quote(previous)}` : "unset BASH_ENV"}
${tmpdirLines(job)}
trap __remove_tmpdir EXIT
`;
  writeFileSync(path, script);
  // Bash expands this value as it would in double quotes.
  const BASH_ENV = path.replace(/[\\$`]/g, "\\$&");
  return { ...job, environment: { ...job.environment, BASH_ENV } };
}

function succeeds(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}
