import type { FileResult } from "@wdl-lint/core";
import { printProblem } from "../terminal/output.js";
import { countOf } from "../terminal/text.js";
import { tryToReplace } from "../write-file.js";

/** Writes the fixed files. False if one could not be written; the others still are. */
export async function writeFixes(results: readonly FileResult[]): Promise<boolean> {
  const written: FileResult[] = [];
  for (const result of results) {
    const { filePath, fixed } = result;
    if (fixed && (await tryToReplace(filePath, fixed.originalBytes, fixed.bytes)))
      written.push(result);
  }
  if (written.length > 0) printProblem("note", `made ${describeFixes(written)}`);
  return written.length === results.filter(({ fixed }) => fixed).length;
}

export function describeFixes(results: readonly FileResult[]): string {
  const counts = results.flatMap(({ fixed }) => fixed?.count ?? []);
  const count = counts.reduce((sum, each) => sum + each, 0);
  return `${count} ${count === 1 ? "fix" : "fixes"} in ${countOf(counts.length, "file")}`;
}
