import { paletteFor } from "../terminal/color.js";
import { showFindings, type Display } from "./finding.js";
import type { Groups } from "./groups.js";

/**
 * The likely bugs and the errors in full, and then `rest`, which describes the other findings.
 * Each part has a heading, unless it is the whole report and has no likely bugs.
 */
export function showSections(
  { bugs, errors, others }: Groups,
  rest: string,
  display: Display,
): string {
  const paint = paletteFor(display.color);
  const end = display.reportMode === "one-line" ? "\n" : "";
  const sections = [
    ["Likely bugs", bugs.length, paint.bug, showFindings(bugs, display) + end] as const,
    ["Errors", errors.length, paint.error, showFindings(errors, display) + end] as const,
    ["Other findings", others.length, paint.bold, rest] as const,
  ].filter(([, count]) => count > 0);
  const hasHeadings = sections.length > 1 || bugs.length > 0;
  return sections
    .map(([title, count, style, text]) =>
      hasHeadings ? `${style(`── ${title} (${count}) `.padEnd(60, "─"))}\n\n${text}` : text,
    )
    .join("");
}
