import { tokenMatcher, type OrMethodOpts, type TokenType } from "chevrotain";
import { rangeOf } from "../lexer/lex.js";
import * as T from "../lexer/vocabulary.js";
import type * as Tree from "../tree.js";
import { DeclarationGrammar } from "./declaration-grammar.js";
import { identifier, trimmed } from "./literals.js";
import { unexpected } from "./messages.js";
import type { Rule } from "./recovery.js";

/** The sections of tasks, workflows and structs. */
export abstract class SectionGrammar extends DeclarationGrammar {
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
