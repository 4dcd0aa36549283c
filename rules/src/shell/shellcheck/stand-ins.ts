import { firstEndingAfter, type CommandModel, type Range, type SourceFile } from "@wdl-lint/core";
import { withStandIns, type FilledText } from "../../command/stand-ins.js";
import type { ShellComment } from "./run.js";

/**
 * The script with a stand-in for each placeholder. Where the shell expands variables, the stand-in
 * is a variable, because ShellCheck assumes nothing about its value. It does not report a name in
 * capitals as unset.
 */
export function scriptForShellCheck(command: CommandModel, source: SourceFile): FilledText {
  const quotings = new Map(
    [...command.placeholders.values()].map(({ node, quoting }) => [node.start, quoting]),
  );
  const names = new Map<string, string>();
  const { text } = command;
  return withStandIns(command, (origin, offset) => {
    // Two placeholders get the same name only if they are the same.
    const spelling = source.textOf(origin);
    const name = names.get(spelling) ?? `W${lettersFor(names.size)}`;
    names.set(spelling, name);
    // `~{dollar}{name}` is an old way to get the shell's `${name}` past WDL.
    const after = text.slice(offset + 1, offset + 40);
    if (/^\{[#!]?\w/.test(after) && !/^\{\w*(?:,|\.\.)/.test(after)) return `${name}$`;
    const isLiteral = /^(?:single|literal-document|comment)$/.test(
      quotings.get(origin.start) ?? "",
    );
    return isLiteral || /[$\\]/.test(text.charAt(offset - 1)) ? name : `\${${name}}`;
  });
}

function lettersFor(index: number): string {
  return String(index).replace(/\d/g, (digit) => "ABCDEFGHIJ".charAt(Number(digit)));
}

/** These repeat another comment's parse error, or are about files that exist only in the container. */
const NEVER_OF_USE = new Set([1009, 1072, 1090, 1091]);

/** These are about a command as a whole, and are true whatever a placeholder in it inserts. */
const HOLDS_OVER_STAND_INS = new Set([
  1073, 2002, 2003, 2005, 2006, 2009, 2010, 2012, 2013, 2015, 2038, 2044, 2045, 2046, 2069, 2091,
  2092, 2094, 2103, 2116, 2126, 2129, 2144, 2162, 2164, 2196, 2207, 2216, 2219, 2317,
]);

/** These say that a test is constant, or are about the character next to a variable. */
const OF_THE_SURROUNDINGS = new Set([1087, 2043, 2050, 2071, 2072, 2078, 2157, 2193, 2194, 2231]);

/** Whether a comment is about the script itself, and not about a stand-in. */
export function isGenuine(script: FilledText, { code }: ShellComment, at: Range): boolean {
  const { text, standIns } = script;
  const hasStandIn = (start: number, end: number): boolean =>
    (standIns[firstEndingAfter(standIns, start)]?.start ?? Infinity) < end;
  if (NEVER_OF_USE.has(code)) return false;
  if (!hasStandIn(at.start, Math.max(at.end, at.start + 1))) {
    const line = [text.lastIndexOf("\n", at.start) + 1, text.indexOf("\n", at.end)] as const;
    return !OF_THE_SURROUNDINGS.has(code) || !hasStandIn(...line);
  }
  return (
    HOLDS_OVER_STAND_INS.has(code) ||
    (code === 2016 && /\$[a-z\d({]|\$(?!W[A-J])\w/.test(text.slice(at.start, at.end)))
  );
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
