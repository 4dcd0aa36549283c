import type { IToken, Lexer, TokenType } from "chevrotain";
import type { Diagnostic } from "../../diagnostic.js";
import type { Range } from "../../text/range.js";
import type { Comment } from "../source-file.js";
import { isAtLeast, type Version } from "../versions.js";
import { describeCharacter } from "./characters.js";
import { createLexer, PARSER_TYPE, SHELL_BRACE } from "./modes.js";
import * as T from "./vocabulary.js";

export interface LexedText {
  readonly tokens: IToken[];
  readonly comments: Comment[];
  /** Slips that leave the tokens whole, so that the parser never meets them. */
  readonly diagnostics: Diagnostic[];
  /** Opening braces less closing braces: zero in a sound file. */
  readonly braceBalance: number;
}

const lexers = new Map<Version, Lexer>();

export function lex(text: string, version: Version): LexedText {
  const { tokens, groups } = lexerFor(version).tokenize(text);
  const hasNone = isAtLeast(version, "1.1");
  const diagnostics = (groups.spaces ?? []).map(oddSpace);
  let braceBalance = 0;
  let command: IToken | undefined;
  for (const token of tokens) {
    let type: TokenType =
      PARSER_TYPE[token.tokenTypeIdx] ?? T.TYPE_BY_TEXT.get(token.image) ?? T.Name;
    if (type === T.LeftBrace || type === T.PlaceholderOpen) braceBalance++;
    else if (type === T.RightBrace) braceBalance--;
    else if (type === T.None && !hasNone) type = T.Name;
    else if (type === T.CommandOpen) command = token;
    else if (command && type === T.Text && token.tokenType.name === SHELL_BRACE) {
      diagnostics.push(earlyEnd(token));
      command = undefined;
    }
    token.tokenType = type;
    token.tokenTypeIdx = type.tokenTypeIdx ?? 0;
  }
  const comments = (groups.comments ?? []).map(({ image, startOffset }) => ({
    text: image,
    start: startOffset,
    end: startOffset + image.length,
  }));
  return { tokens, comments, diagnostics, braceBalance };
}

export function rangeOf(token: IToken): Range {
  return { start: token.startOffset, end: token.startOffset + token.image.length };
}

function lexerFor(version: Version): Lexer {
  const dialect = isAtLeast(version, "1.1") ? "1.1" : version;
  let lexer = lexers.get(dialect);
  if (!lexer) lexers.set(dialect, (lexer = createLexer(dialect)));
  return lexer;
}

function oddSpace(token: IToken): Diagnostic {
  const message = `${describeCharacter(token.image)} is not white space in WDL; type a plain space`;
  return { code: "SyntaxError", message, ...rangeOf(token) };
}

function earlyEnd(token: IToken): Diagnostic {
  const message =
    "this `}` ends the command; write `command <<< … >>>` so that the script can have braces";
  return { code: "SyntaxError", message, ...rangeOf(token) };
}
