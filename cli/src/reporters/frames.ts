import {
  printable,
  type FileResult,
  type Finding,
  type ReporterContext,
  type SourceFile,
} from "@wdl-lint/core";
import { paletteFor, type Palette } from "../terminal/color.js";
import { countOf } from "../terminal/text.js";
import { excerptOf } from "./excerpt.js";
import { shownPath } from "./paths.js";

/** The report for people: each finding with the line that it points at, and then the totals. */
export default function frames(results: readonly FileResult[], context: ReporterContext): string {
  const report = results.map((result) => framesOf(result, context)).join("");
  return report === "" || context.reportMode === "one-line"
    ? report
    : `${report}${totals(results, paletteFor(context.color))}${fixable(results)}\n`;
}

export function framesOf(
  { filePath, messages, source }: Pick<FileResult, "filePath" | "messages" | "source">,
  { cwd, color, reportMode }: Omit<ReporterContext, "rules">,
): string {
  if (messages.length === 0) return "";
  const paint = paletteFor(color);
  const path = printable(shownPath(filePath, cwd));
  const texts = messages.map((finding) => {
    const { severity, ruleId, message, line, column } = finding;
    const label = paint[severity](`${severity}[${ruleId}]`);
    const place = `${path}:${line}:${column}`;
    return reportMode === "one-line"
      ? `${place}: ${label}: ${printable(message)}\n`
      : `${label}: ${paint.bold(printable(message))}\n${frame(place, finding, source, paint)}\n`;
  });
  return texts.join("");
}

function frame(place: string, finding: Finding, source: SourceFile, paint: Palette): string {
  const { related } = finding;
  const marks = related ? [finding, ...related].sort((a, b) => a.line - b.line) : [finding];
  const margin = " ".repeat(String(marks.at(-1)?.line).length);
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

function totals(results: readonly FileResult[], paint: Palette): string {
  const counts = (["error", "warning", "note"] as const).flatMap((severity) => {
    const count = results.reduce((sum, result) => sum + result[`${severity}Count`], 0);
    return count > 0 ? paint[severity](countOf(count, severity)) : [];
  });
  const flagged = results.filter(({ messages }) => messages.length > 0).length;
  const files = countOf(results.length, "file");
  return `${counts.join(", ")} in ${flagged < results.length ? `${flagged} of ${files}` : files}`;
}

function fixable(results: readonly FileResult[]): string {
  const counts = { safe: 0, unsafe: 0 };
  for (const { messages } of results) for (const { fix } of messages) if (fix) counts[fix.kind]++;
  const { safe, unsafe } = counts;
  const offers = [
    ...(safe > 0 ? [`\`--fix\` mends ${safe}`] : []),
    ...(unsafe > 0 ? [`\`--fix --unsafe-fixes\` mends ${safe + unsafe}`] : []),
  ];
  return offers.length > 0 ? `\n${offers.join(", and ")}` : "";
}
