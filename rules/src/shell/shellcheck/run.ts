import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";

/** One finding of ShellCheck. Lines and columns count from 1, and columns in code points. */
export interface ShellComment {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly level: "error" | "warning" | "info" | "style";
  readonly code: number;
  readonly message: string;
}

/** The least makes up for starting a process, and the most is done well within the time limit. */
const CHARACTERS_PER_BATCH = { least: 2_000, most: 100_000 };
const MOST_SECONDS = 120;

/** The comments on each script. One that ShellCheck could not get through has a reason instead. */
export async function runShellCheck(
  program: string,
  scripts: ReadonlySet<string>,
): Promise<Map<string, readonly ShellComment[] | string>> {
  const results = new Map<string, readonly ShellComment[] | string>();
  const batches = batchesOf(scripts);
  const folder = mkdtempSync(join(tmpdir(), "wdl-lint-"));
  let count = 0;
  const work = async (): Promise<void> => {
    for (let batch = batches.shift(); batch; batch = batches.shift()) {
      const files = new Map(batch.map((script) => [String(count++), script]));
      for (const [name, script] of files) writeFileSync(join(folder, name), script);
      const comments = await check(program, folder, [...files.keys()]);
      for (const [name, script] of files) {
        results.set(
          script,
          typeof comments === "string" ? comments : comments.filter(({ file }) => file === name),
        );
      }
    }
  };
  try {
    await Promise.all(
      Array.from({ length: Math.min(availableParallelism(), batches.length) }, work),
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  return results;
}

/** Scripts and batches get shorter and shorter, so that no process is left alone at the end. */
function batchesOf(scripts: ReadonlySet<string>): string[][] {
  const batches: string[][] = [];
  const { least, most } = CHARACTERS_PER_BATCH;
  let left = [...scripts].reduce((sum, { length }) => sum + length, 0);
  let room = 0;
  for (const script of [...scripts].sort((a, b) => b.length - a.length)) {
    if (room <= 0) {
      batches.push([]);
      room = Math.min(most, Math.max(least, left / (2 * availableParallelism())));
    }
    batches.at(-1)?.push(script);
    room -= Math.max(script.length, 100);
    left -= script.length;
  }
  return batches;
}

function check(
  program: string,
  cwd: string,
  names: readonly string[],
): Promise<ShellComment[] | string> {
  const args = ["--norc", "--shell=bash", "--format=json1", ...names];
  const env = { ...process.env, SHELLCHECK_OPTS: undefined };
  return new Promise((resolve) => {
    execFile(
      program,
      args,
      { cwd, env, maxBuffer: Infinity, timeout: MOST_SECONDS * 1000 },
      (error, stdout, stderr) => {
        try {
          // It exits with 1 whenever it has something to say.
          resolve([...(JSON.parse(stdout) as { comments: ShellComment[] }).comments]);
        } catch {
          resolve(
            error?.killed
              ? `no answer in ${MOST_SECONDS} s`
              : stderr.trim().split("\n")[0] || "it gave no report",
          );
        }
      },
    );
  });
}
