import { printable, type Finding, type ReporterContext, type SourceFile } from "@wdl-lint/core";
import { paletteFor, type Palette } from "../terminal/color.js";
import { excerptOf } from "./excerpt.js";
import type { Entry } from "./groups.js";
import { shownPath } from "./paths.js";

/** How findings are shown. */
export type Display = Omit<ReporterContext, "rules">;

/** Each finding with its code frame, or on one line. */
export function showFindings(
  entries: readonly Entry[],
  { cwd, color, reportMode }: Display,
): string {
  const paint = paletteFor(color);
  const paths = new Map<string, string>();
  const texts = entries.map(({ file: { filePath, source }, finding }) => {
    const { severity, ruleId, message, line, column, likelyBug } = finding;
    let path = paths.get(filePath);
    if (path === undefined) paths.set(filePath, (path = printable(shownPath(filePath, cwd))));
    const label = paint[severity](`${severity}[${ruleId}]`);
    const place = `${path}:${line}:${column}`;
    if (reportMode === "one-line") return `${place}: ${label}: ${printable(message)}\n`;
    const mark = likelyBug
      ? `${paint.dim(`${marginOf(finding)} =`)} ${paint.bug("likely bug")}\n`
      : "";
    return `${label}: ${paint.bold(printable(message))}\n${frame(place, finding, source, paint)}${mark}\n`;
  });
  return texts.join("");
}

/** As many spaces as the highest line number in the frame has digits. */
function marginOf({ line, related = [] }: Finding): string {
  const last = related.reduce((highest, other) => Math.max(highest, other.line), line);
  return " ".repeat(String(last).length);
}

function frame(place: string, finding: Finding, source: SourceFile, paint: Palette): string {
  const { related } = finding;
  const marks = related ? [finding, ...related].sort((a, b) => a.line - b.line) : [finding];
  const margin = marginOf(finding);
  let text = `${paint.dim(`${margin} ┌─`)} ${place}\n`;
  if (source.text === "") return text;
  let shownNumber = Infinity;
  let shownLine = "";
  for (const mark of marks) {
    const { line, before, width } = excerptOf(source, mark);
    if (mark.line > shownNumber + 1) text += `${paint.dim(`${margin} ·`)}\n`;
    if (mark.line !== shownNumber || line !== shownLine)
      text += `${paint.dim(`${String(mark.line).padStart(margin.length)} │`)} ${line}\n`;
    const underline =
      mark === finding
        ? paint[finding.severity]("^".repeat(width))
        : paint.dim(`${"-".repeat(width)} ${printable(mark.message)}`);
    text += `${paint.dim(`${margin} │`)} ${" ".repeat(before)}${underline}\n`;
    shownNumber = mark.line;
    shownLine = line;
  }
  return text;
}
