import { firstEndingAfter, HOLE, type EmbeddedProgram, type Range } from "@wdl-lint/core";

/** A comment, or a string or regular expression with its delimiters. */
export interface Region extends Range {
  readonly kind: "string" | "pattern" | "comment";
  readonly isClosed: boolean;
}

/** A program, divided into code and the regions that are not code. */
export interface Lexed {
  /** The text with spaces in place of comments, and `_` inside strings and regular expressions. */
  readonly code: string;
  readonly regions: readonly Region[];
  /** False if the program uses syntax that is not understood here, such as Perl's `s{a}{b}`. */
  readonly isCertain: boolean;
}

interface Dialect {
  /** Finds the next thing that starts a region. A match of the group `skip` is ordinary code. */
  readonly opener: RegExp;
  /** The delimiters that may enclose a line break. */
  readonly multiline: RegExp;
}

const DIALECTS: Partial<Record<EmbeddedProgram["language"], Dialect>> = {
  python: { opener: /#|"""|'''|["']/g, multiline: /^.{3}$/ },
  r: { opener: /(?<skip>%[^%\n"']{0,20}%)|(?<odd>\b[rR]["']-*[([{])|[#"'`]/g, multiline: /./ },
  awk: { opener: /[#"/]/g, multiline: /^$/ },
  perl: {
    opener:
      /(?<skip>[$@%]\w+|\$[#/])|\b(?:[msy]|tr|qr)\/|(?<odd>\b(?:[msy]|tr|q[qrwx]?) ?[^\w\s]|<<|\$[^\w\s{$]|^=\w|^__[A-Z]+__|\w')|[#"'`/]/gm,
    multiline: /./,
  },
};

/** A slash starts a regular expression where an operand is expected, and divides elsewhere. */
const OPERAND_EXPECTED =
  /(?:^|[\n(,{;!~&|=?:]|\b(?:if|unless|while|and|or|not|split|grep|print|return|case))[ \t]*$/;

const cache = new WeakMap<EmbeddedProgram, Lexed>();

/** Finds the strings, comments and regular expressions of a Python, R, awk or Perl program. */
export function lex(program: EmbeddedProgram): Lexed {
  let lexed = cache.get(program);
  if (!lexed) cache.set(program, (lexed = lexText(program)));
  return lexed;
}

const namesByProgram = new WeakMap<EmbeddedProgram, Set<string>>();

/** The names in a program's code, except those of attributes. */
export function namesOf(program: EmbeddedProgram): ReadonlySet<string> {
  let names = namesByProgram.get(program);
  if (!names) {
    names = new Set(lex(program).code.match(/(?<![.\w"])[A-Za-z_]\w*/g));
    namesByProgram.set(program, names);
  }
  return names;
}

/** The region that contains an offset. There is none in code. */
export function regionAt({ regions }: Lexed, offset: number): Region | undefined {
  const region = regions[firstEndingAfter(regions, offset)];
  return region && region.start <= offset ? region : undefined;
}

function lexText({ text, language }: EmbeddedProgram): Lexed {
  const dialect = DIALECTS[language];
  if (!dialect) return { code: text, regions: [], isCertain: false };
  const { opener, multiline } = dialect;
  const regions: Region[] = [];
  let code = "";
  let isCertain = true;
  opener.lastIndex = 0;
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    const { 0: mark, index: start, groups } = match;
    if (groups?.odd) isCertain = false;
    if (groups?.skip ?? groups?.odd) continue;
    if (mark === "/") {
      const before = text.slice(Math.max(0, start - 200), start);
      // After a closing brace or a hole, a slash can be either.
      if (before.trimEnd().endsWith(HOLE) || (language === "perl" && /\}\s*$/.test(before)))
        isCertain = false;
      const followsAction = language === "awk" && /\}\s*$/.test(before);
      if (!followsAction && !OPERAND_EXPECTED.test(before)) continue;
    }
    const region =
      mark === "#" ? commentAt(text, start) : quotedAt(text, start, mark, multiline, language);
    regions.push(region);
    code += text.slice(code.length, start) + masked(text, region);
    opener.lastIndex = region.end;
  }
  return { code: code + text.slice(code.length), regions, isCertain };
}

function commentAt(text: string, start: number): Region {
  const end = text.indexOf("\n", start);
  return { kind: "comment", start, end: end < 0 ? text.length : end, isClosed: true };
}

function quotedAt(
  text: string,
  start: number,
  mark: string,
  multiline: RegExp,
  language: EmbeddedProgram["language"],
): Region {
  const kind = mark.endsWith("/") ? "pattern" : "string";
  const closer = kind === "pattern" ? "/" : mark;
  const isMultiline = multiline.test(mark);
  // Perl's `s/a/b/` has two parts.
  let parts = /^(?:[sy]|tr)\//.test(mark) ? 2 : 1;
  let at = start + mark.length;
  for (; at < text.length && (isMultiline || text[at] !== "\n"); at++) {
    if (text[at] === "\\") at++;
    else if (kind === "pattern" && language === "awk" && text[at] === "[")
      at += (/^\[\^?\]?[^\]\n]*\]/.exec(text.slice(at, at + 200))?.[0].length ?? 1) - 1;
    else if (text.startsWith(closer, at) && --parts === 0)
      return { kind, start, end: at + closer.length, isClosed: true };
  }
  return { kind, start, end: Math.min(at, text.length), isClosed: false };
}

function masked(text: string, { kind, start, end }: Region): string {
  const length = end - start;
  if (kind === "comment") return " ".repeat(length);
  return length < 2 ? text.charAt(start) : `"${"_".repeat(length - 2)}"`;
}
