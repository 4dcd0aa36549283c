import { tokenMatcher, type IToken } from "chevrotain";
import { startsLine } from "../../../text/lines.js";
import { rangeOf } from "../lexer/lex.js";
import * as T from "../lexer/vocabulary.js";
import type * as Tree from "../tree.js";
import { ExpressionGrammar } from "./expression-grammar.js";
import { identifier, trimmed } from "./literals.js";
import { unexpected } from "./messages.js";

const TYPE_PARAMETERS = new Map([
  ["Array", { count: 1, example: "Array[File]" }],
  ["Map", { count: 2, example: "Map[String, File]" }],
  ["Pair", { count: 2, example: "Pair[String, File]" }],
]);

const VALUE_STARTS = new Set([T.StringOpen, T.NumberToken, T.Truth, T.LeftBracket]);

/** Types and declarations. */
export abstract class DeclarationGrammar extends ExpressionGrammar {
  protected readonly type = this.RULE("type", (): Tree.TypeAnnotation => {
    const word = this.CONSUME(T.TypeName);
    const parameters = this.meets(T.LeftBracket) ? this.typeParameters() : [];
    const plus = this.meets(T.Plus) ? this.OPTION2(() => this.CONSUME(T.Plus)) : undefined;
    const optional = this.meets(T.Question);
    if (optional) this.questionMarks();
    if (!this.RECORDING_PHASE) this.checkShape(word, parameters.length, plus);
    const name = identifier(word);
    const nonEmpty = plus !== undefined;
    const { start } = name;
    return { kind: "TypeAnnotation", start, end: this.end, name, parameters, nonEmpty, optional };
  });

  private typeParameters(): Tree.TypeAnnotation[] {
    const parameters: Tree.TypeAnnotation[] = [];
    this.OPTION(() => {
      this.CONSUME(T.LeftBracket);
      this.enter();
      this.AT_LEAST_ONE_SEP({
        SEP: T.Comma,
        ERR_MSG: "a type",
        DEF: () => parameters.push(this.SUBRULE(this.type)),
      });
      this.leave();
      this.CONSUME(T.RightBracket);
    });
    return trimmed(parameters);
  }

  private questionMarks(): void {
    this.MANY(() => {
      const mark = this.CONSUME(T.Question);
      if (this.at(T.Question, -1))
        this.tolerate(rangeOf(mark), "a second `?` adds nothing; write one");
    });
  }

  private checkShape(word: IToken, parameters: number, plus: IToken | undefined): void {
    const wanted = TYPE_PARAMETERS.get(word.image);
    if (parameters !== (wanted?.count ?? 0)) {
      const advice = wanted
        ? `is written like \`${wanted.example}\``
        : "takes no types in brackets";
      this.fail(word, `\`${word.image}\` ${advice}`);
    }
    if (plus && word.image !== "Array") this.fail(plus, "only an array can be non-empty (`+`)");
  }

  /** The name that a declaration or definition introduces. */
  protected readonly newName = this.RULE("newName", (): Tree.Identifier => {
    const word = this.LA(1);
    const beginsNextItem =
      word.tokenType !== T.Name && !this.RECORDING_PHASE && startsLine(this.text, word.startOffset);
    if (beginsNextItem) this.fail(word, unexpected("a name", word));
    return identifier(this.CONSUME(T.Word));
  });

  protected readonly declaration = this.RULE("declaration", (): Tree.Declaration => {
    const first = this.LA(1);
    const env = this.meets(T.Env) && this.OPTION(() => this.CONSUME(T.Env)) !== undefined;
    if (first.tokenType === T.Name) this.refuseLoneName(first);
    const type = this.SUBRULE(this.type);
    const name = this.SUBRULE(this.newName);
    const value = this.meets(T.Equals) ? this.OPTION2(this.assignedValue) : undefined;
    if (!value && !this.RECORDING_PHASE) this.refuseValueWithoutEquals();
    return { kind: "Declaration", start: first.startOffset, end: this.end, env, type, name, value };
  });

  private refuseValueWithoutEquals(): void {
    const next = this.LA(1);
    const isValue = this.at(T.Name)
      ? !tokenMatcher(this.LA(2), T.Word) && !this.at(T.Question, 2)
      : VALUE_STARTS.has(next.tokenType);
    if (isValue && !startsLine(this.text, next.startOffset))
      this.fail(next, unexpected("`=`", next));
  }

  protected readonly assignedValue = (): Tree.Expression => {
    this.CONSUME(T.Equals);
    return this.SUBRULE(this.expression);
  };

  /** Catches what would otherwise be reported as a struct type that lacks a name after it. */
  protected refuseLoneName(word: IToken): void {
    if (this.at(T.Equals, 2)) {
      this.fail(
        word,
        `\`${word.image}\` needs a type before it, as in \`String ${word.image} = …\``,
      );
    }
  }
}
