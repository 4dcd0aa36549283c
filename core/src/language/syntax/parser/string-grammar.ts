import type { IOrAlt, IToken, TokenType } from "chevrotain";
import * as T from "../lexer/vocabulary.js";
import { stringValue } from "../strings.js";
import type * as Tree from "../tree.js";
import { booleanLiteral, identifier, numberLiteral, textPart, trimmed } from "./literals.js";
import { neverClosed, unexpected } from "./messages.js";
import { RecoveringParser, type Rule } from "./recovery.js";

type Part = Tree.Text | Tree.Placeholder;
type Scalar = Tree.StringLiteral | Tree.IntLiteral | Tree.FloatLiteral | Tree.BooleanLiteral;

/** Strings, placeholders, and the keys and scalars that are written without an expression. */
export abstract class StringGrammar extends RecoveringParser {
  protected abstract readonly expression: Rule<Tree.Expression>;

  protected readonly string = this.RULE("string", (): Tree.StringLiteral => {
    const open = this.CONSUME(T.StringOpen);
    const parts = this.plainText() ?? this.template(open, T.StringClose);
    // The lexer opens a string with nothing else.
    const quote = open.image as Tree.StringLiteral["quote"];
    return { kind: "StringLiteral", start: open.startOffset, end: this.end, quote, parts };
  });

  /** A short cut for the inside and end of the usual string, which has no placeholder. */
  private plainText(): Part[] | undefined {
    if (!this.at(T.StringClose, 2) || !this.at(T.Text)) return undefined;
    const text = textPart(this.skip());
    this.skip();
    return [text];
  }

  /** The inside of a string or command, and its end. */
  protected template(open: IToken, close: TokenType): Part[] {
    const parts: Part[] = [];
    this.MANY(() => {
      const part = this.OR(this.parts);
      if (part) parts.push(part);
    });
    if (!this.RECORDING_PHASE && !this.at(close)) {
      const wasLost = this.hasLostText;
      this.hasLostText = true;
      const inside = this.text.slice(open.startOffset, this.end);
      // A broken placeholder may have swallowed the quote, and has been reported.
      const isReported = wasLost && (this.diagnostics.at(-1)?.start ?? -1) > open.startOffset;
      this.fail(open, isReported ? "" : neverClosed(open, inside));
    }
    this.CONSUME(close);
    return trimmed(parts);
  }

  private readonly parts: IOrAlt<Part | undefined>[] = [
    { ALT: () => textPart(this.CONSUME(T.Text)) },
    { ALT: () => this.recovering(this.placeholder) },
    {
      ALT: () => {
        const token = this.CONSUME(T.BrokenPlaceholder);
        this.ACTION(() => {
          this.hasLostText = true;
          this.report(token, unexpected("", token));
        });
        return undefined;
      },
    },
  ];

  private readonly placeholder = this.RULE("placeholder", (): Tree.Placeholder => {
    const open = this.CONSUME(T.PlaceholderOpen);
    const options: Tree.PlaceholderOption[] = [];
    if (this.atOption() || this.RECORDING_PHASE) {
      this.MANY({
        GATE: this.atOption,
        DEF: () => options.push(this.SUBRULE(this.placeholderOption)),
      });
    }
    const expression = this.SUBRULE(this.expression);
    this.CONSUME(T.RightBrace);
    const sigil = open.image === "~{" ? "~" : "$";
    const start = open.startOffset;
    return { kind: "Placeholder", start, end: this.end, sigil, options, expression };
  });

  private readonly atOption = (): boolean => this.at(T.Equals, 2);

  private readonly placeholderOption = this.RULE(
    "placeholderOption",
    (): Tree.PlaceholderOption => {
      const name = identifier(this.CONSUME(T.Word));
      this.CONSUME(T.Equals);
      // No whole expression, or `sep="," [a, b]` would index the separator.
      const value = this.OR({
        ERR_MSG: "a string",
        DEF: [
          { ALT: (): Tree.Expression => this.SUBRULE(this.scalar) },
          { ALT: () => ({ ...identifier(this.CONSUME(T.Name)), kind: "NameReference" as const }) },
        ],
      });
      return { kind: "PlaceholderOption", start: name.start, end: this.end, name, value };
    },
  );

  protected readonly scalar = this.RULE("scalar", (): Scalar => this.OR(this.scalars));

  private readonly scalars: IOrAlt<Scalar>[] = [
    { ALT: () => this.SUBRULE(this.string) },
    { ALT: () => booleanLiteral(this.CONSUME(T.Truth)) },
    {
      ALT: () => {
        const sign = this.OPTION(() => this.CONSUME(T.Minus));
        return numberLiteral(this.CONSUME(T.NumberToken), sign);
      },
    },
  ];

  /** The name before a `:`. Some engines take it in quotes. */
  protected readonly key = this.RULE("key", (): Tree.Identifier => this.OR(this.keys));

  private readonly keys = {
    ERR_MSG: "a name",
    DEF: [
      { ALT: (): Tree.Identifier => identifier(this.CONSUME(T.Word)) },
      {
        ALT: (): Tree.Identifier => {
          const quote = this.LA(1);
          const literal = this.SUBRULE(this.string);
          return this.ACTION(() => {
            const name = stringValue(literal) ?? this.fail(quote, unexpected("a name", quote));
            this.tolerate(literal, "this name is in quotes; only the keys of a map are strings");
            return { kind: "Identifier", start: literal.start, end: literal.end, name };
          });
        },
      },
    ],
  };
}
