import { countOf, type FileResult } from "@wdl-lint/core";
import type { Palette } from "../terminal/color.js";

/** The lines that count a run's findings, its likely bugs, and what can be fixed. */
export function showTotals(results: readonly FileResult[], paint: Palette): string {
  const counts = (["error", "warning", "note"] as const).flatMap((severity) => {
    const count = results.reduce((sum, result) => sum + result[`${severity}Count`], 0);
    return count > 0 ? paint[severity](countOf(count, severity)) : [];
  });
  const flagged = results.filter(({ messages }) => messages.length > 0).length;
  const files = countOf(results.length, "file");
  const place = flagged < results.length ? `${flagged} of ${files}` : files;

  const found = { bugs: 0, safe: 0, unsafe: 0 };
  for (const { messages } of results) {
    for (const { fix, likelyBug } of messages) {
      if (likelyBug) found.bugs++;
      if (fix) found[fix.kind]++;
    }
  }
  const bugs = found.bugs > 0 ? `, including ${paint.bug(countOf(found.bugs, "likely bug"))}` : "";
  return `${counts.join(", ")} in ${place}${bugs}\n${showFixable(found.safe, found.unsafe)}`;
}

function showFixable(safe: number, unsafe: number): string {
  if (safe + unsafe === 0) return "";
  if (safe === 0)
    return `${countOf(unsafe, "problem")} can be fixed with \`--fix --unsafe-fixes\`\n`;
  const more = unsafe > 0 ? `, and ${unsafe} more with \`--fix --unsafe-fixes\`` : "";
  return `${countOf(safe, "problem")} can be fixed with \`--fix\`${more}\n`;
}
