import type { IToken, TokenType } from "chevrotain";
import { isLineBreak } from "../../../text/lines.js";
import type { Range } from "../../../text/range.js";
import type { Diagnostic } from "../../diagnostic.js";
import type { Comment } from "../source-file.js";
import { isAtLeast, type Version } from "../versions.js";
import { describeCharacter } from "./characters.js";
import { modesOf, type CodeMode, type Mode, type Modes, type TemplateMode } from "./modes.js";
import { endOfPlaceholder, endOfText, isBraceOfTheShell, opensPlaceholder } from "./templates.js";
import * as T from "./vocabulary.js";

export interface LexedText {
  readonly tokens: IToken[];
  readonly comments: Comment[];
  /** Slips that leave the tokens whole, so that the parser never meets them. */
  readonly diagnostics: Diagnostic[];
  /** Opening braces less closing braces: zero in a sound file. */
  readonly braceBalance: number;
}

/** Makes Chevrotain's tokens. Its own lexer, which tries pattern after pattern, is too slow. */
export function lex(text: string, version: Version): LexedText {
  const lexer = new Lexer(text, version);
  lexer.run();
  return lexer;
}

export function rangeOf(token: IToken): Range {
  return { start: token.startOffset, end: token.startOffset + token.image.length };
}

const COMMENT = /#[^\r\n]*/y;
const NUMBER = /0[xX][\da-fA-F]+|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/y;
const OPERATOR = /[=!<>]=|&&|\|\||\*\*|[-+*/%=!<>.]/y;
const ODD_SPACES = /[\xa0\u2000-\u200d\u202f\u2060\u3000\ufeff]+/y;
// A string in curly quotes is one token, so that nothing inside it is taken for code.
const STRAY = /[“”„‘’][^“”‘’"'\r\n]*[“”‘’"']?|[\ud800-\udbff][\udc00-\udfff]|[^]/y;
const BROKEN_PLACEHOLDER = /[~$]\{(?:[^{}"'\r\n]*\})?/y;

/** After one of these, `command` and `meta` are names. */
const BEFORE_NAMES = new Set<TokenType | undefined>([T.Call, T.Task, T.Workflow, T.As, T.Dot]);

/** The class of each ASCII character, by its code. Those of a word come last. */
const [BLANK, IN_WORD, LETTER] = [1, 2, 3];
const CLASSES = Uint8Array.from(
  { length: 128 },
  (_, code) =>
    [/[ \t\n\f\r]/, /[\d_]/, /[a-z]/i].findIndex((each) => each.test(String.fromCharCode(code))) +
    1,
);

interface Word {
  readonly type: TokenType;
  readonly image: string;
}

class Lexer implements LexedText {
  readonly tokens: IToken[] = [];
  readonly comments: Comment[] = [];
  readonly diagnostics: Diagnostic[] = [];
  braceBalance = 0;
  readonly #text: string;
  readonly #hasNone: boolean;
  readonly #modes: Modes;
  readonly #outerModes: Mode[] = [];
  /** The uses of a word share one string, which saves memory and makes them quick to compare. */
  readonly #words = new Map<string, Word>();
  #mode: Mode;
  #offset = 0;
  #hasReportedCommand = false;

  constructor(text: string, version: Version) {
    this.#text = text;
    this.#hasNone = isAtLeast(version, "1.1");
    this.#modes = modesOf(version);
    this.#mode = this.#modes.code;
  }

  run(): void {
    while (this.#offset < this.#text.length) {
      const mode = this.#mode;
      if (mode.kind === "code") this.#code(mode);
      else this.#template(mode);
    }
  }

  #code(mode: CodeMode): void {
    const text = this.#text;
    let start = this.#offset;
    while (start < text.length && CLASSES[text.charCodeAt(start)] === BLANK) start++;
    this.#offset = start;
    if (start === text.length) return;
    if (CLASSES[text.charCodeAt(start)] !== LETTER) return this.#mark(mode, text.charAt(start));
    let end = start + 1;
    while (end < text.length && (CLASSES[text.charCodeAt(end)] ?? 0) >= IN_WORD) end++;
    const word = text.slice(start, end);
    const { type, image } = this.#words.get(word) ?? this.#learn(word);
    this.#add(type, image);
  }

  #learn(image: string): Word {
    const type = T.TYPE_BY_TEXT.get(image) ?? T.Name;
    const word = { type: type === T.None && !this.#hasNone ? T.Name : type, image };
    this.#words.set(image, word);
    return word;
  }

  #mark(mode: CodeMode, mark: string): void {
    const plain = T.LONE_MARKS[mark.charCodeAt(0)];
    if (plain) return this.#add(plain, mark);
    if (mark === "}") {
      this.braceBalance--;
      return this.#close(T.RightBrace, mark);
    }
    if (mark === "{") {
      if (this.#follows(T.Command)) return this.#openCommand(mark, this.#modes.braces);
      const isMeta = this.#follows(T.Meta) || this.#follows(T.ParameterMeta);
      this.braceBalance++;
      return this.#open(T.LeftBrace, mark, isMeta ? this.#modes.meta : mode);
    }
    if (mark === '"' || mark === "'") return this.#open(T.StringOpen, mark, mode.strings[mark]);
    if (mark === "<" && this.#text.startsWith("<<<", this.#offset)) {
      if (this.#follows(T.Command)) return this.#openCommand("<<<", this.#modes.heredoc);
      return this.#open(T.StringOpen, "<<<", mode.strings["<<<"]);
    }
    if (mark === "#") return this.#comment();
    if (mark === "=" && this.#text[this.#offset + 1] !== "=") return this.#add(T.Equals, mark);
    const number = this.#match(NUMBER);
    if (number) return this.#add(T.NumberToken, number);
    const operator = this.#match(OPERATOR);
    if (operator) return this.#add(T.TYPE_BY_TEXT.get(operator) ?? T.Stray, operator);
    const spaces = this.#match(ODD_SPACES);
    if (!spaces) return this.#add(T.Stray, this.#match(STRAY));
    this.#report(
      spaces,
      `${describeCharacter(spaces)} is not white space in WDL; type a plain space`,
    );
    this.#offset += spaces.length;
  }

  #comment(): void {
    const start = this.#offset;
    const text = this.#match(COMMENT);
    this.#offset += text.length;
    this.comments.push({ text, start, end: this.#offset });
  }

  #template(mode: TemplateMode): void {
    const text = this.#text;
    const start = this.#offset;
    const end = endOfText(text, start, mode);
    if (end > start) this.#add(T.Text, text.slice(start, end));
    if (end === text.length) return;
    if (opensPlaceholder(text, end, mode.sigils)) return this.#placeholder();
    if (isLineBreak(text[end])) return this.#close(T.UnendedString, text.charAt(end));
    if (mode.closer === "}" && isBraceOfTheShell(text, end, this.tokens)) return this.#shellBrace();
    this.#close(mode.kind === "string" ? T.StringClose : T.CommandClose, mode.closer);
  }

  #placeholder(): void {
    if (endOfPlaceholder(this.#text, this.#offset, this.#modes.sigils) < 0)
      return this.#add(T.BrokenPlaceholder, this.#match(BROKEN_PLACEHOLDER));
    this.braceBalance++;
    const image = this.#text[this.#offset] === "~" ? "~{" : "${";
    this.#open(T.PlaceholderOpen, image, this.#modes.code);
  }

  /** It is kept as text and reported once, since the rest of the script would be read as WDL. */
  #shellBrace(): void {
    const message =
      "this `}` ends the command; write `command <<< … >>>` so that the script can have braces";
    if (!this.#hasReportedCommand) this.#report("}", message);
    this.#hasReportedCommand = true;
    this.#add(T.Text, "}");
  }

  /** Whether the last token is `keyword`, where that word is not itself a name. */
  #follows(keyword: TokenType): boolean {
    const { tokens } = this;
    return tokens.at(-1)?.tokenType === keyword && !BEFORE_NAMES.has(tokens.at(-2)?.tokenType);
  }

  #match(pattern: RegExp): string {
    pattern.lastIndex = this.#offset;
    return pattern.test(this.#text) ? this.#text.slice(this.#offset, pattern.lastIndex) : "";
  }

  #add(tokenType: TokenType, image: string): void {
    const tokenTypeIdx = tokenType.tokenTypeIdx ?? 0;
    this.tokens.push({ image, startOffset: this.#offset, tokenTypeIdx, tokenType });
    this.#offset += image.length;
  }

  #open(type: TokenType, image: string, mode: Mode): void {
    this.#add(type, image);
    this.#outerModes.push(this.#mode);
    this.#mode = mode;
  }

  #openCommand(image: string, mode: TemplateMode): void {
    this.#hasReportedCommand = false;
    this.#open(T.CommandOpen, image, mode);
  }

  #close(type: TokenType, image: string): void {
    this.#add(type, image);
    this.#mode = this.#outerModes.pop() ?? this.#mode;
  }

  #report({ length }: string, message: string): void {
    const start = this.#offset;
    this.diagnostics.push({ code: "SyntaxError", message, start, end: start + length });
  }
}
