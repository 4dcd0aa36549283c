import { RunError } from "../messages/errors.js";
import { quoted } from "../messages/quoted.js";

const CLASSES = new Map(
  Object.entries({
    alpha: "A-Za-z",
    digit: "0-9",
    alnum: "A-Za-z0-9",
    upper: "A-Z",
    lower: "a-z",
    xdigit: "0-9A-Fa-f",
    space: " \\t-\\r",
    blank: " \\t",
    punct: "!-\\/:-@\\[-`\\{-~",
    print: " -~",
    graph: "!-~",
    cntrl: "\\0-\\x1f\\x7f",
    word: "\\w",
  }),
);

/** What Java, Python and Rust write in another way than JavaScript. */
const FOREIGN = new Map(
  Object.entries({
    "\\A": "(?<![^])",
    "\\z": "(?![^])",
    "\\Z": "(?=\\n?(?![^]))",
    "(?P<": "(?<",
    "{": "\\{",
    "}": "\\}",
    "]": "\\]",
  }),
);

const PIECE =
  /\\[pPu]\{[^}]*\}|\\[^]|\[\^?\]?(?:\[:\w+:\]|\\[^]|[^\]\\])*\]|\[[^\]]*\]|\{\d+(?:,\d*)?\}|\(\?P<|[^]/gu;

export function literally(character: string): string {
  return /\w/.test(character) ? character : `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

/** The inside of `[…]`, as JavaScript's. */
export function bracketOf(inside: string): string {
  const members = inside.replace(
    /\[:(\w+):\]|\\[pPu]\{[^}]*\}|-?\\[dswDSW]-?|\\([^])|[[\]\\]/gu,
    (piece, name?: string, escaped?: string) => {
      if (name !== undefined) return CLASSES.get(name) ?? piece;
      if (escaped !== undefined) return /[a-z\d]/i.test(escaped) ? piece : literally(escaped);
      // No range begins or ends with a class, so a `-` beside one is itself.
      return piece.length === 1 ? literally(piece) : piece.replace(/^-|-$/g, "\\-");
    },
  );
  return `[${members}]`;
}

function translate(piece: string): string {
  if (piece.length > 1 && piece.startsWith("[")) return bracketOf(piece.slice(1, -1));
  const members = CLASSES.get(/^\\p\{(\w+)\}$/.exec(piece)?.[1]?.toLowerCase() ?? "");
  if (members !== undefined) return `[${members}]`;
  return FOREIGN.get(piece) ?? (/^\\[^a-z\d]/i.test(piece) ? literally(piece.slice(1)) : piece);
}

export function compilePattern(pattern: string): RegExp {
  const [prefix = "", flags = ""] = /^\(\?([ims]+)\)/.exec(pattern) ?? [];
  try {
    return new RegExp(pattern.slice(prefix.length).replace(PIECE, translate), `gu${flags}`);
  } catch (error) {
    const reason = error instanceof Error ? error.message.replace(/^[^]*: /, "").toLowerCase() : "";
    throw new RunError(`the regular expression ${quoted(pattern)} is malformed: ${reason}`);
  }
}

/**
 * The matches of a POSIX extended regular expression. What other dialects add, such as `\d` and
 * `(?i)`, works too. Of several alternatives POSIX takes the longest, where JavaScript takes the first.
 */
export function* matchesOf(pattern: string, text: string): Generator<RegExpExecArray> {
  const expression = compilePattern(pattern);
  // Lazy repeats and looking around are not POSIX, and mean something only in the other order.
  const wantsLongest =
    pattern.includes("|") && !/[*+?}]\?|\(\?<?[=!]/.test(pattern.replace(/\\[^]/g, "_"));
  let previousEnd = -1;
  for (let found = expression.exec(text); found; found = expression.exec(text)) {
    const match = wantsLongest ? longestAt(expression, text, found) : found;
    const end = match.index + match[0].length;
    if (end > previousEnd) yield match;
    previousEnd = end;
    const step = (text.codePointAt(end) ?? 0) > 0xffff ? 2 : 1;
    expression.lastIndex = match[0] === "" ? end + step : end;
  }
}

function longestAt(
  { source, flags }: RegExp,
  text: string,
  first: RegExpExecArray,
): RegExpExecArray {
  // One character before the match is all that `^` and `\b` can see.
  const before = Array.from(text.slice(Math.max(first.index - 2, 0), first.index)).at(-1) ?? "";
  const rest = text.slice(first.index - before.length);
  for (let longest = first; ;) {
    const least = Array.from(before + longest[0]).length + 1;
    const longer = new RegExp(`(?:${source})(?<=[^]{${least}})`, flags.replace("g", "y"));
    longer.lastIndex = before.length;
    const match = longer.exec(rest);
    if (!match) return Object.assign(longest, { index: first.index });
    longest = match;
  }
}
