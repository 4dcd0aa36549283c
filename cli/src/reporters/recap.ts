import { printable } from "@wdl-lint/core";
import { paletteFor } from "../terminal/color.js";
import type { Display } from "./finding.js";
import { byRule, type Entry, type Groups } from "./groups.js";
import { shownPath } from "./paths.js";

/** With the totals, these fit on one screen. */
const MOST = { errors: 4, bugs: 8 };

/** Repeats some errors and likely bugs at the end of a report, which is what a terminal shows. */
export function showRecap({ bugs, errors }: Groups, { cwd, color }: Display): string {
  const paint = paletteFor(color);
  const list = (title: string, all: readonly Entry[], shown: readonly Entry[]): string => {
    if (all.length === 0) return "";
    // These lines lack the label `severity[Rule]`, so that a search for it counts a finding once.
    const lines = shown.map(({ file, finding: { line, column, message, ruleId } }) => {
      const place = `${shownPath(file.filePath, cwd)}:${line}:${column}`;
      return `  ${printable(place)}: ${printable(message)} ${paint.dim(`(${ruleId})`)}\n`;
    });
    const more = all.length > shown.length ? `  and ${all.length - shown.length} more\n` : "";
    return `${title}, shown in full above:\n${lines.join("")}${more}\n`;
  };
  return (
    list(paint.error("Errors"), errors, errors.slice(0, MOST.errors)) +
    list(paint.bug("Likely bugs"), bugs, sampleOf(bugs, MOST.bugs))
  );
}

/** Takes from each rule in turn, so that a rule with many findings does not hide the others. */
function sampleOf(entries: readonly Entry[], count: number): Entry[] {
  const chosen = new Set(
    [...byRule(entries).values()]
      .flatMap((own) => own.slice(0, count).map((entry, turn) => ({ entry, turn })))
      .sort((a, b) => a.turn - b.turn)
      .slice(0, count)
      .map(({ entry }) => entry),
  );
  return entries.filter((entry) => chosen.has(entry));
}
