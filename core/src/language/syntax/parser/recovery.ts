import {
  EmbeddedActionsParser,
  EOF,
  isRecognitionException,
  tokenMatcher,
  type IRecognitionException,
  type IToken,
  type ParserMethod,
  type TokenType,
} from "chevrotain";
import { replacement } from "../../../text/edit.js";
import { indentationAt, startsLine } from "../../../text/lines.js";
import type { Range } from "../../../text/range.js";
import { offer } from "../../../text/suggest.js";
import type { Diagnostic, Tolerance } from "../../diagnostic.js";
import { LIMITS } from "../../limits.js";
import { rangeOf, type LexedText } from "../lexer/lex.js";
import * as T from "../lexer/vocabulary.js";
import { LimitExceeded, NestingTooDeep } from "../refusals.js";
import { ONE_TOKEN } from "./lookahead.js";
import { MESSAGES, unexpected } from "./messages.js";
import { beginsDefinition, beginsSection, closingBraceOf, findResumption } from "./resume.js";

export type Rule<Result> = ParserMethod<[], Result>;

/**
 * What a pair of braces holds: the sections of a definition, statements, or `key: value` entries.
 * A list needs its commas, a loose list is tolerated without them, and an open list may omit them.
 */
export type BlockKind =
  "definition" | "statements" | "entries" | "list" | "loose list" | "open list";

/** A syntax error that the grammar itself does not catch. */
class Mistake extends Error {
  constructor(
    readonly token: IToken,
    message: string,
    /** The keyword that the token is likely a misspelling of. */
    readonly meant?: string,
  ) {
    super(message);
  }
}

/**
 * Blocks that survive a broken item. Chevrotain's own recovery guesses at single tokens, which
 * gives cascades, so it is off: a block reports the fault, drops the item and goes on at the next.
 */
export abstract class RecoveringParser extends EmbeddedActionsParser {
  protected text = "";
  protected diagnostics: Diagnostic[] = [];
  protected tolerances: Tolerance[] = [];
  /** Set once a string or command has swallowed code, and perhaps a closing brace with it. */
  protected hasLostText = false;
  private missingBraces = 0;
  private depth = 0;
  // Chevrotain's own state, which its type declarations leave out.
  declare private readonly tokVector: IToken[];
  declare private currIdx: number;

  constructor(validateGrammar: boolean) {
    super(T.VOCABULARY, {
      errorMessageProvider: MESSAGES,
      lookaheadStrategy: ONE_TOKEN,
      skipValidations: !validateGrammar,
    });
  }

  /** The rule for the body of the item that begins with `keyword`, if it has one. */
  protected abstract bodyOf(keyword: TokenType): Rule<unknown> | undefined;

  protected begin(text: string, lexed: LexedText, diagnostics: Diagnostic[]): void {
    this.text = text;
    this.input = lexed.tokens;
    this.diagnostics = diagnostics;
    this.tolerances = [];
    this.hasLostText = false;
    this.missingBraces = lexed.braceBalance;
    this.depth = 0;
  }

  /** Where the last consumed token ends. */
  protected get end(): number {
    const last = this.LA(0);
    return last.startOffset + last.image.length;
  }

  protected at(type: TokenType, ahead = 1): boolean {
    return this.LA(ahead).tokenType === type;
  }

  /**
   * Guards a part that most constructs lack. Chevrotain would find that out too, at many times the
   * cost. While it records the grammar, it has to meet every part.
   */
  protected meets(type: TokenType): boolean {
    return tokenMatcher(this.LA(1), type) || this.RECORDING_PHASE;
  }

  protected skip(): IToken {
    this.currIdx++;
    return this.LA(0);
  }

  /** Gives up the current item. An empty message means that the fault is reported already. */
  protected fail(token: IToken, message: string, meant?: string): never {
    throw new Mistake(token, message + offer(meant), meant);
  }

  protected report(token: IToken, message: string, meant?: string): void {
    const range = rangeOf(token.tokenType === EOF ? this.LA(0) : token);
    if (this.diagnostics.length >= LIMITS.syntaxErrors) {
      const stop = `there are more than ${LIMITS.syntaxErrors} syntax errors; the rest is not read`;
      throw new LimitExceeded(range.start, stop);
    }
    const suggested = meant !== undefined && { suggestions: [replacement(range, meant)] };
    this.diagnostics.push({ code: "SyntaxError", message, ...range, ...suggested });
  }

  protected tolerate(range: Range, message: string): void {
    this.tolerances.push({
      code: "NonstandardSyntax",
      message,
      start: range.start,
      end: range.end,
    });
  }

  protected enter(): void {
    if (++this.depth > LIMITS.nesting) throw new NestingTooDeep(this.LA(1).startOffset);
  }

  protected leave(): void {
    this.depth--;
  }

  /** `{ item … }`. */
  protected block<Item>(kind: BlockKind, rule: Rule<Item>): Item[] {
    return this.blockItems(this.assumeOpeningBrace() ?? this.CONSUME9(T.LeftBrace), kind, rule);
  }

  /** Reports a `{` that is left out although its `}` is there, and gives the token before it. */
  protected assumeOpeningBrace(): IToken | undefined {
    if (this.missingBraces >= 0 || !tokenMatcher(this.LA(1), T.Word)) return undefined;
    this.missingBraces++;
    this.report(this.LA(0), "a `{` is missing after this");
    return this.LA(0);
  }

  /** The items and the closing brace of the block that began at `open`. */
  protected blockItems<Item>(open: IToken, kind: BlockKind, rule: Rule<Item>): Item[] {
    const items: Item[] = [];
    if (this.RECORDING_PHASE) {
      this.MANY9(() => this.SUBRULE9(rule));
      this.CONSUME9(T.RightBrace);
      return items;
    }
    this.enter();
    const errorsBefore = this.diagnostics.length;
    while (!this.closes(open, kind, errorsBefore)) {
      const item = this.attempt(rule, kind.endsWith("list"));
      if (item === undefined) continue;
      items.push(item);
      if (kind !== "definition" && kind !== "statements") this.separator(kind);
    }
    this.leave();
    return items;
  }

  /** The items of a file. After a fault, parsing goes on at the next definition. */
  protected topLevelItems<Item>(rule: Rule<Item>): Item[] {
    const items: Item[] = [];
    if (this.RECORDING_PHASE) this.MANY9(() => this.SUBRULE9(rule));
    while (!this.at(EOF)) {
      const item = this.attempt(rule, false);
      if (item !== undefined) items.push(item);
      else while (!this.at(EOF) && !beginsDefinition(this.tokVector, this.currIdx + 1)) this.skip();
    }
    return items;
  }

  /** A placeholder, or nothing if it is broken. The lexer has made sure that it has its `}`. */
  protected recovering<Item>(placeholder: Rule<Item>): Item | undefined {
    if (this.RECORDING_PHASE) return this.SUBRULE9(placeholder);
    const first = this.currIdx + 1;
    const item = this.tryRule(placeholder);
    if (item === undefined) this.currIdx = closingBraceOf(this.tokVector, first);
    return item;
  }

  private attempt<Item>(rule: Rule<Item>, endsAtComma: boolean): Item | undefined {
    const first = this.currIdx + 1;
    const item = this.tryRule(rule);
    if (item === undefined) this.resume(first, endsAtComma);
    return item;
  }

  private tryRule<Item>(rule: Rule<Item>): Item | undefined {
    const { depth } = this;
    try {
      return this.SUBRULE9(rule);
    } catch (error) {
      if (!isSyntaxError(error)) throw error;
      const isAtEnd = error.token.tokenType === EOF;
      const isReported = error.message === "" || (isAtEnd && this.hasLostText);
      if (!isReported)
        this.report(error.token, error.message, error instanceof Mistake ? error.meant : undefined);
      if (isAtEnd) this.hasLostText = true;
      this.depth = depth;
      return undefined;
    }
  }

  private resume(first: number, endsAtComma: boolean): void {
    const item = { first, failed: this.currIdx + 1, endsAtComma };
    const next = findResumption(this.text, this.tokVector, item, this.missingBraces);
    const body = this.bodyOf(this.tokVector[first]?.tokenType ?? EOF);
    if (body && next.body !== undefined) {
      // The header is lost, but the body may have faults of its own.
      this.currIdx = next.body - 1;
      this.SUBRULE9(body);
      if (!this.at(T.Else)) return;
    }
    this.missingBraces -= next.abandonedBraces;
    this.currIdx = Math.max(next.index - 1, this.currIdx);
  }

  private separator(kind: BlockKind): void {
    const next = this.LA(1);
    if (next.tokenType === T.Comma) {
      if (kind === "entries") this.tolerate(rangeOf(next), "a section's entries take no commas");
      this.skip();
      return;
    }
    if (kind === "entries" || kind === "open list") return;
    if (next.tokenType === T.RightBrace || this.isUnclosed(kind)) return;
    if (kind === "loose list") {
      this.tolerate(rangeOf(next), "a comma is missing before this entry");
      return;
    }
    this.report(next, unexpected("`,` or `}`", next));
    // On a new line, the likely slip is the comma alone.
    if (!startsLine(this.text, next.startOffset)) this.resume(this.currIdx + 1, true);
  }

  /** Consumes the block's `}`, or decides that it was left out. */
  private closes(open: IToken, kind: BlockKind, errorsBefore: number): boolean {
    // An extra `}` that is indented deeper than the block would close it too early.
    while (this.missingBraces < 0 && this.at(T.RightBrace) && this.indentationFrom(open) > 0) {
      this.missingBraces++;
      const brace = this.skip();
      if (this.diagnostics.length === errorsBefore) this.report(brace, "this `}` closes nothing");
    }
    const isOuterBrace = this.missingBraces > 0 && this.indentationFrom(open) < 0;
    if (this.at(T.RightBrace) && !isOuterBrace) {
      this.skip();
      return true;
    }
    if (!this.at(T.RightBrace) && !this.isUnclosed(kind, open)) return false;
    this.missingBraces--;
    if (!this.hasLostText) this.report(open, "this `{` is never closed; a `}` is missing");
    // A file that is cut short has one fault, however many blocks are open there.
    if (this.at(EOF)) this.hasLostText = true;
    return true;
  }

  /** Whether the next token can only belong to a block further out. */
  private isUnclosed(kind: BlockKind, open?: IToken): boolean {
    if (this.at(EOF)) return true;
    if (this.missingBraces <= 0) return false;
    const next = this.currIdx + 1;
    if (beginsDefinition(this.tokVector, next)) return true;
    if (kind === "definition") return false;
    if (beginsSection(this.tokVector, next)) return true;
    const isStatement =
      this.at(T.Call) || this.at(T.Scatter) || this.at(T.If) || this.at(T.BuiltInType);
    if (!isStatement || this.at(T.Colon, 2)) return false;
    const isOutdented =
      !!open && startsLine(this.text, this.LA(1).startOffset) && this.indentationFrom(open) <= 0;
    return kind !== "statements" || isOutdented;
  }

  /** How much deeper than the line of `open` the next token stands, if it begins a line. */
  private indentationFrom(open: IToken): number {
    const { startOffset } = this.LA(1);
    if (this.at(EOF) || !startsLine(this.text, startOffset)) return 0;
    return indentationAt(this.text, startOffset) - indentationAt(this.text, open.startOffset);
  }
}

function isSyntaxError(error: unknown): error is Mistake | IRecognitionException {
  return error instanceof Mistake || (error instanceof Error && isRecognitionException(error));
}
