import { printable } from "@wdl-lint/core";
import { structuredPatch } from "diff";
import type { Palette } from "./color.js";

/** A unified diff of a file. */
export function diffOf(path: string, before: string, after: string, paint: Palette): string {
  const lines = [paint.bold(`--- ${printable(path)}`), paint.bold(`+++ ${printable(path)}`)];
  for (const hunk of structuredPatch(path, path, before, after, "", "", { context: 3 }).hunks) {
    lines.push(
      paint.dim(`@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`),
    );
    for (const line of hunk.lines) {
      const text = printable(line.replace(/\r$/, ""), true);
      lines.push(
        line.startsWith("-") ? paint.error(text) : line.startsWith("+") ? paint.good(text) : text,
      );
    }
  }
  return `${lines.join("\n")}\n`;
}
