import { printable } from "@wdl-lint/core";
import { changesBetween, linesOf, type Change, type Span } from "../line-changes.js";
import type { Palette } from "./color.js";

const CONTEXT = 3;

/** Changes that lie close together, and the lines that are shown of each text for them. */
interface Hunk extends Change {
  readonly changes: Change[];
}

/** A unified diff of a file. */
export function diffOf(path: string, before: string, after: string, paint: Palette): string {
  const [oldLines, nowLines] = [linesOf(before), linesOf(after)];
  let output = `${paint.bold(`--- ${printable(path)}`)}\n${paint.bold(`+++ ${printable(path)}`)}\n`;
  const show = (sign: string, lines: readonly string[], color = (text: string) => text): void => {
    for (const line of lines) {
      // `patch` needs the line's own end, and a CR before an LF does nothing to a terminal.
      const end = line.endsWith("\r\n") ? "\r\n" : line.endsWith("\n") ? "\n" : "";
      output += color(sign + printable(line.slice(0, line.length - end.length), true));
      output += end || "\n\\ No newline at end of file\n";
    }
  };
  for (const hunk of hunksOf(changesBetween(oldLines, nowLines), oldLines.length)) {
    output += `${paint.dim(`@@ -${textOf(hunk.old)} +${textOf(hunk.now)} @@`)}\n`;
    let shown = hunk.old.start;
    for (const { old, now } of hunk.changes) {
      show(" ", oldLines.slice(shown, old.start));
      show("-", oldLines.slice(old.start, old.end), paint.error);
      show("+", nowLines.slice(now.start, now.end), paint.good);
      shown = old.end;
    }
    show(" ", oldLines.slice(shown, hunk.old.end));
  }
  return output;
}

function hunksOf(changes: readonly Change[], oldLength: number): Hunk[] {
  const hunks: Hunk[] = [];
  for (const change of changes) {
    const { old, now } = change;
    const [above, below] = [Math.min(CONTEXT, old.start), Math.min(CONTEXT, oldLength - old.end)];
    const open = old.start - above <= (hunks.at(-1)?.old.end ?? -1) ? hunks.pop() : undefined;
    open?.changes.push(change);
    hunks.push({
      old: { start: open?.old.start ?? old.start - above, end: old.end + below },
      now: { start: open?.now.start ?? now.start - above, end: now.end + below },
      changes: open?.changes ?? [change],
    });
  }
  return hunks;
}

/** A span without lines is named by the line before it. */
function textOf({ start, end }: Span): string {
  return `${end > start ? start + 1 : start},${end - start}`;
}
