import { isAtLeast, type Version } from "@wdl-lint/core";
import { compilePattern, literally } from "../patterns.js";

const PIECE = /\\Q([^]*?)(?:\\E|$)|\\[^]|\[\^?\]?(?:\[:\w+:\]|\\[^]|[^\]\\])*\]|\$/g;

/** Cromwell's `sub`. The first alternative that matches wins, and a group is only written `$1`. */
export function cromwellSub(
  text: string,
  pattern: string,
  replacement: string,
  version: Version,
): string {
  const expression = compilePattern(isAtLeast(version, "1.1") ? pattern : fromJava(pattern));
  let [result, end] = ["", 0];
  for (const match of text.matchAll(expression)) {
    result += text.slice(end, match.index) + expand(replacement, match);
    end = match.index + match[0].length;
  }
  return result + text.slice(end);
}

/** Up to WDL 1.0 the patterns are Java's, in which `[[:digit:]]` is a set of its own letters. */
function fromJava(pattern: string): string {
  const isMultiline = /^\(\?[is]*m/.test(pattern);
  return pattern.replace(PIECE, (piece, quoted?: string) => {
    if (quoted !== undefined) return Array.from(quoted, literally).join("");
    if (piece === "$") return isMultiline ? piece : "\\Z";
    if (piece === "\\h") return "[\\t\\p{Zs}]";
    return piece.startsWith("[") ? `[${piece.slice(1).replace(/\[(:\w+:)\]/g, "$1")}` : piece;
  });
}

function expand(replacement: string, match: RegExpExecArray): string {
  return replacement.replace(/\\([^])|\$(\d+)/g, (whole, escaped?: string, digits?: string) => {
    if (digits === undefined) return escaped ?? whole;
    // The number of the group is the longest run of digits for which there is one.
    for (let length = digits.length; length > 0; length--) {
      const group = Number(digits.slice(0, length));
      if (group < match.length) return (match[group] ?? "") + digits.slice(length);
    }
    return whole;
  });
}
