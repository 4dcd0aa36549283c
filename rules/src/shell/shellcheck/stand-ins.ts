import type { Range, SourceFile } from "@wdl-lint/core";
import type { Script } from "../script.js";
import { MASK } from "../word-scanner.js";
import type { ShellComment } from "./run.js";

/**
 * The script with something of the same length in the place of each placeholder, so that positions
 * carry over. Where the shell expands, that is a variable, since ShellCheck then assumes nothing of
 * its value; in capitals, it is not reported as unset.
 */
export function withStandIns({ text, placeholders, scanned }: Script, source: SourceFile): string {
  const names = new Map<string, string>();
  let result = "";
  for (const { start, end, node } of placeholders) {
    // Two placeholders get the same name only if they are the same.
    const spelling = source.textOf(node);
    const name = names.get(spelling) ?? lettersFor(names.size);
    names.set(spelling, name);
    const named = (length: number): string => name.padStart(length, "W").slice(-length);
    const quoting = scanned.quoting.get(start);
    const isPlain =
      quoting === "literal" || quoting === "comment" || /[$\\]/.test(text.charAt(start - 1));
    let standIn = isPlain ? named(end - start) : `\${${named(end - start - 3)}}`;
    // `~{dollar}{name}` is an old way to get the shell's `${name}` past WDL.
    if (
      /^\{[#!]?\w/.test(text.slice(end, end + 3)) &&
      !/^\{\w*(?:,|\.\.)/.test(text.slice(end, end + 40))
    ) {
      standIn = `${named(end - start - 1)}$`;
    }
    result += text.slice(result.length, start) + standIn;
  }
  return result + text.slice(result.length);
}

function lettersFor(index: number): string {
  return String(index).replace(/\d/g, (digit) => "ABCDEFGHIJ".charAt(Number(digit)));
}

/** What only repeats another comment's parse error, or is about files that exist only in the container. */
const NEVER_OF_USE = new Set([1009, 1072, 1090, 1091]);

/** What is said of a command as a whole, and holds whatever a placeholder in it turns out to be. */
const HOLDS_OVER_STAND_INS = new Set([
  1073, 2002, 2003, 2005, 2006, 2009, 2010, 2012, 2013, 2015, 2038, 2044, 2045, 2046, 2069, 2091,
  2092, 2094, 2103, 2116, 2126, 2129, 2144, 2162, 2164, 2196, 2207, 2216, 2219, 2317,
]);

/** Whether a comment is about the script itself, and not about a stand-in. */
export function isGenuine(script: Script, { code }: ShellComment, at: Range): boolean {
  if (NEVER_OF_USE.has(code)) return false;
  const touched = script.placeholders.filter(
    ({ start, end }) => start < Math.max(at.end, at.start + 1) && at.start < end,
  );
  if (touched.length === 0) return !isBesideStandIn(script, code, at);
  return (
    HOLDS_OVER_STAND_INS.has(code) ||
    (code === 2016 && /\$[\w({]/.test(script.text.slice(at.start, at.end)))
  );
}

/** That a test is constant, or what is said of the character next to a variable. */
const OF_THE_SURROUNDINGS = new Set([1087, 2043, 2050, 2071, 2072, 2078, 2157, 2193, 2194, 2231]);

function isBesideStandIn({ text }: Script, code: number, at: Range): boolean {
  const line = text.slice(text.lastIndexOf("\n", at.start) + 1, text.indexOf("\n", at.end));
  return OF_THE_SURROUNDINGS.has(code) && line.includes(MASK);
}

/** A comment's range as offsets into the script. */
export function rangeOf(text: string, lineStarts: readonly number[], comment: ShellComment): Range {
  const offsetOf = (line: number, column: number): number => {
    let offset = lineStarts[line - 1] ?? text.length;
    for (let count = 1; count < column && offset < text.length; count++) {
      offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
    }
    return offset;
  };
  const start = offsetOf(comment.line, comment.column);
  return { start, end: Math.max(start, offsetOf(comment.endLine, comment.endColumn)) };
}
