import { tokenMatcher, type IToken, type OrMethodOpts, type TokenType } from "chevrotain";
import { startsLine } from "../../text/lines.js";
import { rangeOf } from "../lexer/lex.js";
import * as T from "../lexer/vocabulary.js";
import type * as Tree from "../tree.js";
import { ExpressionGrammar } from "./expression-grammar.js";
import { identifier, trimmed } from "./literals.js";
import { unexpected } from "./messages.js";
import type { Rule } from "./recovery.js";

const TYPE_PARAMETERS = new Map([
  ["Array", { count: 1, example: "Array[File]" }],
  ["Map", { count: 2, example: "Map[String, File]" }],
  ["Pair", { count: 2, example: "Pair[String, File]" }],
]);

const VALUE_STARTS = new Set([T.StringOpen, T.NumberToken, T.Truth, T.LeftBracket]);

/** Declarations, and the sections of tasks, workflows and structs. */
export abstract class SectionGrammar extends ExpressionGrammar {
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

  protected readonly inputSection = this.RULE("inputSection", (): Tree.InputSection => {
    const start = this.CONSUME(T.Input).startOffset;
    const items = this.block("statements", this.declaration);
    return { kind: "InputSection", start, end: this.end, items };
  });

  protected readonly outputSection = this.RULE("outputSection", (): Tree.OutputSection => {
    const start = this.CONSUME(T.Output).startOffset;
    const items = this.block("statements", this.output);
    return { kind: "OutputSection", start, end: this.end, items };
  });

  private readonly output = this.RULE("output", () => this.OR(this.outputs));

  private readonly outputs: OrMethodOpts<Tree.Declaration | Tree.OutputReference> = {
    ERR_MSG: "a declaration",
    DEF: [
      { GATE: () => this.at(T.Dot, 2), ALT: () => this.SUBRULE(this.outputReference) },
      { GATE: () => !this.at(T.Colon, 2), ALT: () => this.SUBRULE(this.declaration) },
    ],
  };

  private readonly outputReference = this.RULE("outputReference", (): Tree.OutputReference => {
    const start = this.LA(1).startOffset;
    const path = [identifier(this.CONSUME(T.Name))];
    this.AT_LEAST_ONE(() => {
      this.CONSUME(T.Dot);
      this.OR({
        ERR_MSG: "an output's name or `*`",
        DEF: [
          { ALT: (): unknown => path.push(identifier(this.CONSUME(T.Word))) },
          { ALT: () => this.CONSUME(T.Star) },
        ],
      });
    });
    const { end } = this;
    const wildcard = this.at(T.Star, 0);
    this.OPTION(() => this.CONSUME(T.Comma));
    return { kind: "OutputReference", start, end, path, wildcard };
  });

  protected readonly commandSection = this.RULE("commandSection", (): Tree.CommandSection => {
    const start = this.CONSUME(T.Command).startOffset;
    const open = this.CONSUME(T.CommandOpen);
    const parts = this.template(open, T.CommandClose);
    const style = open.image === "{" ? "braces" : "heredoc";
    return { kind: "CommandSection", start, end: this.end, style, parts };
  });

  protected readonly runtimeSection = this.attributeSection("RuntimeSection", T.Runtime);
  protected readonly requirementsSection = this.attributeSection(
    "RequirementsSection",
    T.Requirements,
  );
  protected readonly hintsSection = this.attributeSection("HintsSection", T.Hints);

  private attributeSection<Kind extends string>(
    kind: Kind,
    keyword: TokenType,
  ): Rule<Omit<Tree.RuntimeSection, "kind"> & { kind: Kind }> {
    return this.RULE(kind, () => {
      const start = this.CONSUME(keyword).startOffset;
      const attributes = this.block("entries", this.attribute);
      return { kind, start, end: this.end, attributes };
    });
  }

  private readonly attribute = this.RULE("attribute", (): Tree.Attribute => {
    const key = identifier(this.CONSUME(T.Word));
    this.CONSUME(T.Colon);
    const value = this.SUBRULE(this.attributeValue);
    return { kind: "Attribute", start: key.start, end: this.end, key, value };
  });

  private readonly attributeValue: Rule<Tree.Expression> = this.RULE("attributeValue", () => {
    // The next key, met where a value was left out, would pass for a reference.
    const next = this.LA(1);
    if (this.at(T.Colon, 2) && tokenMatcher(next, T.Word))
      this.fail(next, unexpected("a value", next));
    return this.OR(this.attributeValues);
  });

  private readonly opensBlock = (): boolean => this.at(T.LeftBrace, 2);

  private readonly attributeValues: OrMethodOpts<Tree.Expression> = {
    ERR_MSG: "an expression",
    DEF: [
      { GATE: this.opensBlock, ALT: () => this.hintsLiteral(T.Hints, "hints", 1) },
      { GATE: this.opensBlock, ALT: () => this.hintsLiteral(T.Input, "input", 2) },
      { GATE: this.opensBlock, ALT: () => this.hintsLiteral(T.Output, "output", 3) },
      { ALT: () => this.SUBRULE(this.expression) },
    ],
  };

  private hintsLiteral(
    type: TokenType,
    keyword: Tree.HintsLiteral["keyword"],
    occurrence: number,
  ): Tree.HintsLiteral {
    const start = this.CONSUME(type).startOffset;
    const entries = this.subrule(occurrence, this.hintsEntries);
    return { kind: "HintsLiteral", start, end: this.end, keyword, entries };
  }

  // The specification's own examples leave these commas out.
  private readonly hintsEntries = this.RULE("hintsEntries", () =>
    this.block("open list", this.hintsEntry),
  );

  private readonly hintsEntry = this.RULE("hintsEntry", (): Tree.HintsEntry => {
    const start = this.LA(1).startOffset;
    const path = this.SUBRULE(this.dottedName);
    this.CONSUME(T.Colon);
    const value = this.SUBRULE(this.attributeValue);
    return { kind: "HintsEntry", start, end: this.end, path, value };
  });

  protected readonly dottedName = this.RULE("dottedName", (): Tree.Identifier[] => {
    const path: Tree.Identifier[] = [];
    this.AT_LEAST_ONE_SEP({
      SEP: T.Dot,
      ERR_MSG: "a name",
      DEF: () => path.push(identifier(this.CONSUME(T.Word))),
    });
    return trimmed(path);
  });

  protected readonly metaSection = this.RULE("metaSection", (): Tree.MetaSection => {
    const start = this.CONSUME(T.Meta).startOffset;
    const entries = this.block("entries", this.metaEntry);
    return { kind: "MetaSection", start, end: this.end, entries };
  });

  protected readonly parameterMetaSection = this.RULE(
    "parameterMetaSection",
    (): Tree.ParameterMetaSection => {
      const start = this.CONSUME(T.ParameterMeta).startOffset;
      const entries = this.block("entries", this.metaEntry);
      return { kind: "ParameterMetaSection", start, end: this.end, entries };
    },
  );

  private readonly metaEntry = this.RULE("metaEntry", (): Tree.MetaEntry => {
    const key = this.SUBRULE(this.key);
    this.CONSUME(T.Colon);
    const value = this.SUBRULE(this.metaValue);
    return { kind: "MetaEntry", start: key.start, end: this.end, key, value };
  });

  private readonly metaValue: Rule<Tree.MetaValue> = this.RULE("metaValue", () =>
    this.OR(this.metaValues),
  );

  private readonly metaValues: OrMethodOpts<Tree.MetaValue> = {
    ERR_MSG: "a string, number, Boolean, `null`, array or object",
    DEF: [
      { ALT: () => this.SUBRULE(this.scalar) },
      { ALT: () => ({ kind: "MetaNull", ...rangeOf(this.CONSUME(T.Null)) }) },
      {
        ALT: () => {
          const start = this.CONSUME(T.LeftBracket).startOffset;
          this.enter();
          const elements = this.commaSeparated(this.metaValue, T.RightBracket);
          this.leave();
          return { kind: "MetaArray", start, end: this.end, elements };
        },
      },
      {
        ALT: () => {
          const start = this.LA(1).startOffset;
          const entries = this.block("loose list", this.metaEntry);
          return { kind: "MetaObject", start, end: this.end, entries };
        },
      },
    ],
  };
}
