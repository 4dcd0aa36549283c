import { execFile } from "node:child_process";
import { codeOf, reasonOf } from "../messages/errors.js";

export interface Answer {
  readonly isSuccess: boolean;
  readonly output: string;
  /** What it said on failing, in one line. */
  readonly complaint: string;
}

interface Options {
  readonly signal?: AbortSignal;
  /** In milliseconds. */
  readonly timeout?: number;
  readonly env?: NodeJS.ProcessEnv;
}

/** Calls a program without a shell. It never throws. */
export function ask(
  program: string,
  args: readonly string[],
  options: Options = {},
): Promise<Answer> {
  // In a session of its own, Ctrl-C at the terminal does not cut it short.
  const settings = { ...options, detached: true, maxBuffer: 2 ** 28 };
  return new Promise((resolve) => {
    execFile(program, args, settings, (error, output, errors) => {
      const reason =
        codeOf(error) === "ENOENT"
          ? `\`${program}\` is not on PATH`
          : error?.killed
            ? `\`${program}\` does not answer`
            : lastWords(errors) || reasonOf(error);
      resolve({ isSuccess: error === null, output, complaint: error ? reason : "" });
    }).stdin?.end();
  });
}

/** The errors among a program's last lines, or else the very last. */
export function lastWords(text: string): string {
  const lines = text
    .trim()
    .split(/\s*\n\s*/)
    .slice(-5);
  const errors = lines.filter((line) => /\b(?:error|fatal)\b/i.test(line));
  return (errors.length > 0 ? errors : lines.slice(-1))
    .map((line) => line.replace(/^(?:\w+: )?(?:error|fatal):\s*/i, ""))
    .join("; ");
}
