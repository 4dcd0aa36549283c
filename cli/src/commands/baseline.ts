import { relative } from "node:path";
import { countOf, type FileResult, type Linter } from "@wdl-lint/core";
import { UsageError } from "../exit.js";
import { printProblem } from "../terminal/output.js";

export interface BaselineFlags {
  readonly baseline?: string | false;
  readonly writeBaseline?: boolean;
  readonly pruneBaseline?: boolean;
}

/** The results without the findings that the baseline accepts. It is updated if a flag says so. */
export async function withoutBaseline(
  linter: Linter,
  all: readonly FileResult[],
  { baseline: path, writeBaseline, pruneBaseline }: BaselineFlags,
): Promise<readonly FileResult[]> {
  const update = writeBaseline ? "write" : pruneBaseline ? "prune" : undefined;
  if (path === false) {
    if (!update) return all;
    throw new UsageError(`\`--no-baseline\` leaves no baseline to ${update}`);
  }
  const { results, fixedCount, updated } = linter.applyBaseline(all, { path, update });
  if (updated) {
    await (await import("../write-file.js")).writeFile(updated.path, updated.text);
    printProblem(
      "note",
      `${relative("", updated.path)} now accepts ${countOf(updated.count, "finding")}`,
    );
  } else if (fixedCount > 0) {
    printProblem(
      "note",
      `\`--prune-baseline\` would remove ${countOf(fixedCount, "fixed finding")}`,
    );
  }
  return results;
}
