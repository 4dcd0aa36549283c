import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Job } from "./backend.js";

/** Where the scripts around a command, and the programs that they call, have their say. */
export const JOB_LOG = "job.log";

/**
 * Defines `wait_for PID`. For a command that was paused before job control was turned off again,
 * `wait` returns at once, as if that signal had ended it. `wait -f` needs Bash 5.1, and an image
 * may have no `sleep`.
 */
export const WAIT_FOR = `wait_for() {
  wait "$1"
  local code=$?
  ((code > 128)) && [[ $(kill -l "$code" 2> /dev/null) =~ ^(STOP|TSTP|TTIN|TTOU)$ ]] || return "$code"
  while kill -0 "$1"; do sleep 0.1 || read -rt 0.1 <> <(:); done 2> /dev/null
  wait "$1"
}`;

/** Words that Bash takes as they are. */
export function quote(...words: readonly string[]): string {
  return words
    .map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`))
    .join(" ");
}

/** Lines that turn a subshell into the job's command. */
export function commandLines({ directory, environment }: Job): string {
  const path = (name: string): string => quote(join(directory, name));
  return [
    `exec < /dev/null >> ${path("stdout")} 2>> ${path("stderr")} 3<&-`,
    `cd ${path("work")} || exit`,
    ...Object.entries(environment).map(([name, value]) => `export ${name}=${quote(value)}`),
    `exec "$BASH" ${path("command")}`,
  ].join("\n  ");
}

/** Puts a script beside the command, where the user can read it too. */
export function writeScript({ directory }: Job, name: string, body: string): string {
  const path = join(directory, name);
  writeFileSync(path, `#!/usr/bin/env bash${body}\n`);
  return path;
}

/** A file that a script has left beside the command, or nothing. */
export function readLeft({ directory }: Job, name: string): string {
  try {
    return readFileSync(join(directory, name), "utf8");
  } catch {
    return "";
  }
}
