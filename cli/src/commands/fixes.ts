import { countOf, type FileResult } from "@wdl-lint/core";
import { printProblem } from "../terminal/output.js";
import { replaceAll } from "../write-file.js";

/** Writes the fixed files. False if one could not be written; the others still are. */
export async function writeFixes(results: readonly FileResult[]): Promise<boolean> {
  const wanted = results.flatMap(({ filePath: path, fixed }) =>
    fixed ? { path, original: fixed.originalBytes, bytes: fixed.bytes, fixed } : [],
  );
  const written = await replaceAll(wanted);
  if (written.length > 0) printProblem("note", `made ${describeFixes(written)}`);
  return written.length === wanted.length;
}

export function describeFixes(results: readonly Pick<FileResult, "fixed">[]): string {
  const counts = results.flatMap(({ fixed }) => fixed?.count ?? []);
  const count = counts.reduce((sum, each) => sum + each, 0);
  return `${count} ${count === 1 ? "fix" : "fixes"} in ${countOf(counts.length, "file")}`;
}
