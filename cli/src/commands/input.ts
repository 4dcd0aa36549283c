import type { Linter, LintReport } from "@wdl-lint/core";
import { UsageError } from "../exit.js";
import { print } from "../terminal/output.js";
import type { ProgressLine } from "../terminal/progress.js";

export interface InputFlags {
  readonly stdin?: boolean;
  readonly stdinFilename?: string;
  readonly fix?: boolean;
}

export function readsStandardInput(paths: readonly string[], flags: InputFlags): boolean {
  if (paths.length === 1 && paths[0] === "-") return true;
  if (flags.stdin && paths.length > 0) {
    throw new UsageError("`--stdin` takes no paths; name the text with `--stdin-filename`");
  }
  if (!flags.stdin && flags.stdinFilename !== undefined)
    throw new UsageError("`--stdin-filename` needs `--stdin`");
  return flags.stdin ?? false;
}

/** With `--fix`, the text goes on to standard output, changed or not, as a filter's does. */
export async function lintStandardInput(
  linter: Linter,
  { stdinFilename: path, fix }: InputFlags,
  progress: ProgressLine,
): Promise<LintReport> {
  const { buffer } = await import("node:stream/consumers");
  const bytes = await buffer(process.stdin);
  const isIgnored = path !== undefined && (await linter.isIgnored(path));
  const result = isIgnored
    ? undefined
    : await progress.during(() => linter.lintText(bytes, path ?? "stdin.wdl"));
  if (fix) print(result?.fixed?.bytes ?? bytes);
  const notices = result?.notices ?? [
    `\`${path}\` is left out, since it is ignored; \`--no-ignore\` includes it`,
  ];
  return {
    results: result ? [result] : [],
    notices: [...(await linter.configFor(path ?? "stdin.wdl")).notices, ...notices].map(
      (message) => ({ message, isFailure: false }),
    ),
  };
}
