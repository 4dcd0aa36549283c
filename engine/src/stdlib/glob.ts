import { readdirSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import braces from "braces";
import { kindAt } from "../evaluation/paths.js";
import { bracketOf, literally } from "./patterns.js";

/** The files that Bash lists for a pattern in the C locale. No shell sees the pattern. */
export function glob(folder: string, pattern: string): string[] {
  const alternatives = pattern.includes("{")
    ? braces(pattern, { expand: true, keepEscaping: true, keepQuotes: true })
    : [pattern];
  return alternatives.flatMap((alternative) =>
    alternative
      .split("/")
      .reduce(
        (folders, segment) => folders.flatMap((parent) => entriesOf(parent, segment)),
        [isAbsolute(alternative) ? "/" : folder],
      )
      .filter((path) => kindAt(path) === "File")
      .map((path) => Buffer.from(path))
      .sort((first, second) => Buffer.compare(first, second))
      .map(String),
  );
}

function entriesOf(folder: string, segment: string): string[] {
  if (kindAt(folder) !== "Directory") return [];
  if (!/[*?[\\]/.test(segment)) return [join(folder, segment)];
  const source = segment.replace(/\*+|\[[!^]?\]?(?:\[:\w+:\]|[^\]])*\]|\\?[^]/gu, (piece) => {
    if (piece.startsWith("*")) return ".*";
    if (piece === "?") return ".";
    if (/^\[.+\]$/.test(piece)) return bracketOf(piece.slice(1, -1).replace(/^!/, "^"));
    return Array.from(piece.replace(/^\\(?=[^])/, ""), literally).join("");
  });
  const matcher = new RegExp(`^${segment.startsWith(".") ? "" : "(?!\\.)"}${source}$`, "su");
  return readdirSync(folder)
    .filter((name) => matcher.test(name))
    .map((name) => join(folder, name));
}
