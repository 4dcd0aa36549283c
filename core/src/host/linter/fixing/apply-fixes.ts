import type { Fix } from "../../contract/results.js";

/** Applies each fix that stays clear of those before it. The rest wait for the next pass. */
export function applyFixes(text: string, fixes: readonly Fix[]): { text: string; count: number } {
  const lineBreak = onlyLineBreakOf(text);
  const startOf = ({ edits }: Fix): number => edits[0]?.start ?? 0;
  let result = "";
  let copied = 0;
  let count = 0;
  for (const fix of fixes.toSorted((a, b) => startOf(a) - startOf(b))) {
    // Fixes that merely touch wait too: both may insert the same space.
    if (count > 0 && startOf(fix) <= copied) continue;
    for (const edit of fix.edits) {
      result += text.slice(copied, edit.start) + edit.text.replace(/(?<!\r)\n/g, lineBreak);
      copied = edit.end;
    }
    count++;
  }
  return { text: result + text.slice(copied), count };
}

function onlyLineBreakOf(text: string): string {
  if (!text.includes("\r") || /(?<!\r)\n/.test(text)) return "\n";
  return text.includes("\r\n") ? "\r\n" : "\r";
}
