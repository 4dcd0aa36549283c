import type { Range } from "../../text/range.js";
import type { StringLiteral, Text } from "./tree.js";
import { isAtLeast, type Version } from "./versions.js";

const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]{2})|u([\da-fA-F]{4})|U([\da-fA-F]{8})|(\r\n|[^]))/g;

const CHARACTERS = new Map(
  Object.entries({ "\\": "\\", n: "\n", r: "\r", t: "\t", "'": "'", '"': '"', "~": "~", $: "$" }),
);

/** The escapes of C that WDL 1.1 dropped. */
const OLD_CHARACTERS = new Map(Object.entries({ a: "\x07", b: "\b", f: "\f", v: "\v", "?": "?" }));

/**
 * The value of a quoted string without placeholders, its escapes resolved; an unknown escape keeps
 * its backslash, as it does in the engines. A multi-line string gives its text as written.
 */
export function stringValue(literal: StringLiteral): string | undefined {
  const [first, second] = literal.parts;
  if (first === undefined) return "";
  if (first.kind !== "Text" || second !== undefined) return undefined;
  if (literal.quote === "<<<" || !first.raw.includes("\\")) return first.raw;
  let value = "";
  let from = 0;
  for (const escape of first.raw.matchAll(ESCAPE)) {
    value += first.raw.slice(from, escape.index) + (meaningOf(escape, "1.0") ?? escape[0]);
    from = escape.index + escape[0].length;
  }
  return value + first.raw.slice(from);
}

/** The escape sequences in a quoted string's `text` that `version` does not define. */
export function unknownEscapes(text: Text, version: Version): Range[] {
  return Array.from(text.raw.matchAll(ESCAPE))
    .filter((escape) => meaningOf(escape, version) === undefined)
    .map(({ index, 0: { length } }) => ({
      start: text.start + index,
      end: text.start + index + length,
    }));
}

function meaningOf(escape: RegExpExecArray, version: Version): string | undefined {
  const [, octal, byte, short, long, character] = escape;
  const isOld = !isAtLeast(version, "1.1");
  if (character !== undefined) {
    return CHARACTERS.get(character) ?? (isOld ? OLD_CHARACTERS.get(character) : undefined);
  }
  if (octal !== undefined) {
    return isOld || octal.length === 3 ? String.fromCharCode(parseInt(octal, 8)) : undefined;
  }
  const codePoint = parseInt(byte ?? short ?? long ?? "", 16);
  return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : undefined;
}
