const PIECE = /\\[^]?|\[\^?\]?(?:\[:\w+:\]|\\[^]|[^\]\\])*\]?|\(\??|[^]/g;

/**
 * What is wrong with a regular expression in every dialect. Engines use POSIX's, Java's, Python's
 * and Rust's, so a construct that any one of them knows is no fault.
 */
export function patternFault(pattern: string): string | undefined {
  let open = 0;
  let previous = "(";
  for (const piece of pattern.match(PIECE) ?? []) {
    if (piece === "\\") return "it ends with a backslash";
    if (piece.startsWith("[") && !/^\[\^?[^]+\]$/.test(piece)) return "a `[` is never closed";
    if (/^[*+?]$/.test(piece) && (previous === "(" || previous === "|")) {
      return `\`${piece}\` has nothing before it to repeat`;
    }
    if (piece.startsWith("(")) open++;
    if (piece === ")" && --open < 0) return "a `)` closes nothing";
    previous = piece;
  }
  return open > 0 ? "a `(` is never closed" : undefined;
}
