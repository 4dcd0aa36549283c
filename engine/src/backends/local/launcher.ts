import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";
import { reasonOf, RunError } from "../../messages/errors.js";
import type { Job } from "../backend.js";
import { WAIT_FOR } from "../scripts.js";

/**
 * A job comes as its folder, its script, its variables and an empty word, each ended by a NUL, so none of it is
 * ever read as code. `set -m` gives the command a process group of its own. The answer is that
 * group's id, and later the exit code.
 */
const SCRIPT = `${WAIT_FOR}
while IFS= read -rd '' __folder && IFS= read -rd '' __script; do
  __variables=()
  while IFS= read -rd '' __word && [ -n "$__word" ]; do __variables+=("$__word"); done
  set -m
  (
    exec < /dev/null >> "$__folder/stdout" 2>> "$__folder/stderr" 3>&-
    cd "$__folder/work" || exit
    for __word in "\${__variables[@]}"; do export "$__word"; done
    exec "$BASH" "$__folder/$__script"
  ) &
  set +m
  echo "$!" >&3
  wait_for "$!"
  echo "$?" >&3
done`;

/**
 * A small shell that starts one command after another. To fork Node, with all its memory, takes
 * longer than a short task does.
 */
export class Launcher {
  readonly #jobs: Writable;
  readonly #answers: AsyncIterator<string>;
  #fault = "it was killed";

  constructor() {
    // In a session of its own, Ctrl-C at the terminal reaches neither it nor its commands.
    const child = spawn("bash", ["--norc", "-c", SCRIPT], {
      detached: true,
      stdio: ["pipe", "ignore", "ignore", "pipe"],
    });
    child.on("error", (error) => (this.#fault = reasonOf(error)));
    // Both were asked for as pipes.
    const [jobs, , , answers] = child.stdio as unknown as [Writable, null, null, Readable];
    this.#jobs = jobs.on("error", () => undefined);
    this.#answers = createInterface(answers)[Symbol.asyncIterator]();
  }

  /** Gives the id of the command's process group. */
  start({ directory, environment }: Job, script: string): Promise<number> {
    const variables = Object.entries(environment).map(([name, value]) => `${name}=${value}`);
    this.#jobs.write([directory, script, ...variables, "\0"].join("\0"));
    return this.#answer();
  }

  /** Gives the exit code of the command that was started. */
  wait(): Promise<number> {
    return this.#answer();
  }

  close(): void {
    this.#jobs.end();
  }

  async #answer(): Promise<number> {
    const answer = await this.#answers.next().catch(() => undefined);
    if (answer && !answer.done) return Number(answer.value);
    throw new RunError(`the \`bash\` that starts the command is not there: ${this.#fault}`);
  }
}
