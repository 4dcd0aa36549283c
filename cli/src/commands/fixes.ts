import { accessSync, constants, readFileSync } from "node:fs";
import type { FileResult } from "@wdl-lint/core";
import { UsageError } from "../exit.js";
import { printProblem } from "../terminal/output.js";
import { countOf } from "../terminal/text.js";
import { writeFile } from "../write-file.js";

/** Writes the fixed files. False if one could not be written; the others still are. */
export async function writeFixes(results: readonly FileResult[]): Promise<boolean> {
  const written: FileResult[] = [];
  for (const result of results) {
    if (!result.fixed) continue;
    try {
      await replaceFile(result.filePath, result.fixed.originalBytes, result.fixed.bytes);
      written.push(result);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      printProblem("error", error.message);
    }
  }
  if (written.length > 0) printProblem("note", `made ${describeFixes(written)}`);
  return written.length === results.filter(({ fixed }) => fixed).length;
}

export function describeFixes(results: readonly FileResult[]): string {
  const counts = results.flatMap(({ fixed }) => fixed?.count ?? []);
  const count = counts.reduce((sum, each) => sum + each, 0);
  return `${count} ${count === 1 ? "fix" : "fixes"} in ${countOf(counts.length, "file")}`;
}

/** An atomic write would also replace a file that is read-only, or that was just edited. */
export async function replaceFile(
  path: string,
  original: Uint8Array,
  bytes: Uint8Array,
): Promise<void> {
  let present: Buffer;
  try {
    accessSync(path, constants.W_OK);
    present = readFileSync(path);
  } catch {
    throw new UsageError(`${path} is left as it is: it cannot be written`);
  }
  // It may have been written already, under the name of a link to it.
  if (present.equals(bytes)) return;
  if (!present.equals(original))
    throw new UsageError(`${path} is left as it is: it has changed since it was read`);
  await writeFile(path, Buffer.from(bytes));
}
