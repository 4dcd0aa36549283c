import type { IToken } from "chevrotain";
import { isLineBreak } from "../../../text/lines.js";
import { LIMITS } from "../../limits.js";
import { NestingTooDeep } from "../refusals.js";
import * as T from "./vocabulary.js";

/** How the inside of a string or command is read. */
export interface TemplateStyle {
  readonly closer: '"' | "'" | ">>>" | "}";
  /** The characters that open a placeholder when `{` follows. */
  readonly sigils: string;
  /** Whether a backslash keeps a placeholder from opening. */
  readonly escapesSigils: boolean;
}

const SPECIAL_IN_QUOTES = /[\\"'\r\n]|[~$](?=\{)/g;
const SPECIAL_IN_BRACKETS = /[\\}]|[~$](?=\{)|>(?=>>)/g;

/** Where the plain text that begins at `offset` ends. */
export function endOfText(text: string, offset: number, style: TemplateStyle): number {
  const { closer, sigils, escapesSigils } = style;
  const isQuoted = closer === '"' || closer === "'";
  const special = isQuoted ? SPECIAL_IN_QUOTES : SPECIAL_IN_BRACKETS;
  let closingQuote = -1;
  special.lastIndex = offset;
  while (special.test(text)) {
    const index = special.lastIndex - 1;
    if (text.startsWith(closer, index) || opensPlaceholder(text, index, sigils)) return index;
    if (text[index] === "\\") {
      const escapes = escapesSigils || !opensPlaceholder(text, index + 1, sigils);
      if (escapes) special.lastIndex = index + (text.startsWith("\r\n", index + 1) ? 3 : 2);
    } else if (isLineBreak(text[index]) && index > closingQuote) {
      closingQuote = closingQuoteBelow(text, index, closer);
      if (closingQuote < 0) return index;
    }
  }
  return text.length;
}

export function opensPlaceholder(text: string, offset: number, sigils: string): boolean {
  return text[offset + 1] === "{" && sigils.includes(text.charAt(offset));
}

/**
 * Engines let a quoted string run over several lines, which looks just like a forgotten quote.
 * The next quote is taken to close the string only if what follows it reads as code.
 */
function closingQuoteBelow(text: string, offset: number, quote: string): number {
  let index = offset;
  for (; text[index] !== quote; index += text[index] === "\\" ? 2 : 1) {
    if (index >= text.length) return -1;
  }
  const restOfLine = /[ \t]*(?:[,)\]}+#][^\r\n]*)?(?=[\r\n]|$)/y;
  restOfLine.lastIndex = index + 1;
  const rest = restOfLine.exec(text)?.[0];
  return rest !== undefined && rest.split(quote).length % 2 === 1 ? index : -1;
}

const NEVER_IN_EXPRESSIONS = ";$@`\\^~#";
const SPECIAL_IN_PLACEHOLDERS = /[{}"'<>;$@`\\^~#]/g;

/**
 * Where the placeholder that opens at `offset` ends, or -1 if it has no `}`. Looking ahead keeps
 * one such slip, or the shell's `${#array[@]}`, from turning the rest of the file into garbage.
 */
export function endOfPlaceholder(text: string, offset: number, sigils: string, depth = 0): number {
  if (depth > LIMITS.nesting) throw new NestingTooDeep(offset);
  let braces = 1;
  for (let index = offset + 2; index < text.length; index++) {
    SPECIAL_IN_PLACEHOLDERS.lastIndex = index;
    if (!SPECIAL_IN_PLACEHOLDERS.test(text)) break;
    index = SPECIAL_IN_PLACEHOLDERS.lastIndex - 1;
    const character = text.charAt(index);
    if (character === "}") {
      if (--braces === 0) return index + 1;
    } else if (character === "{") {
      braces++;
    } else if (character === '"' || character === "'") {
      index = endOfNestedString(text, index + 1, character, sigils, depth) - 1;
    } else if (character === "<" && text.startsWith("<<<", index)) {
      index = endOfNestedString(text, index + 3, ">>>", sigils, depth) - 1;
    } else if (character === "#" && /\s/.test(text.charAt(index - 1))) {
      while (index < text.length && !isLineBreak(text[index])) index++;
    } else if (NEVER_IN_EXPRESSIONS.includes(character) || text.startsWith(">>>", index)) {
      return -1;
    }
    if (index < 0) return -1;
  }
  return -1;
}

function endOfNestedString(
  text: string,
  offset: number,
  closer: TemplateStyle["closer"],
  sigils: string,
  depth: number,
): number {
  let index = offset;
  while (index >= 0) {
    index = endOfText(text, index, { closer, sigils, escapesSigils: true });
    if (text.startsWith(closer, index)) return index + closer.length;
    if (!opensPlaceholder(text, index, sigils)) return -1;
    index = endOfPlaceholder(text, index, sigils, depth + 1);
  }
  return -1;
}

const AFTER_A_COMMAND =
  /(?:\s|#[^\r\n]*[\r\n])*(?:$|\}|\w+\s*\{|(?:task|workflow|struct)\s|(?:env\s+)?[A-Z][\w[\]?+, ]*\s\w+\s*[=\r\n])/y;

/** Whether this `}` ends a curly command although the script goes on, as in `awk '{print}'`. */
export function isBraceOfTheShell(
  text: string,
  offset: number,
  tokens: readonly IToken[],
): boolean {
  AFTER_A_COMMAND.lastIndex = offset + 1;
  if (AFTER_A_COMMAND.test(text)) return false;
  let open = 0;
  for (let index = tokens.length - 1; open <= 0; index--) {
    const token = tokens[index];
    if (!token || token.tokenType === T.CommandOpen) return false;
    if (token.tokenType === T.Text)
      open += token.image.split("{").length - token.image.split("}").length;
  }
  return true;
}
