import type { IOrAlt, IToken, OrMethodOpts, TokenType } from "chevrotain";
import { startsLine } from "../../../text/lines.js";
import { LIMITS } from "../../limits.js";
import { rangeOf } from "../lexer/lex.js";
import * as T from "../lexer/vocabulary.js";
import { LimitExceeded } from "../refusals.js";
import type * as Tree from "../tree.js";
import { booleanLiteral, identifier, numberLiteral, trimmed } from "./literals.js";
import { unexpected } from "./messages.js";
import { groupByPrecedence, type ChainLink } from "./precedence.js";
import type { Rule } from "./recovery.js";
import { StringGrammar } from "./string-grammar.js";

/** A line that begins with one of these pairs shows that the expression before it was left out. */
const STATEMENT_STARTS = new Map([
  [T.Call, T.Name],
  [T.Scatter, T.LeftParenthesis],
  [T.Workflow, T.Name],
  [T.Import, T.StringOpen],
]);

const OPERATORS_IN_WORDS = new Map(Object.entries({ and: "&&", or: "||" }));

export abstract class ExpressionGrammar extends StringGrammar {
  /** An upper bound on the height of the expressions read so far within the current one. */
  private height = 0;
  /** The operators and accesses of the current expression, which each add a level to its tree. */
  private links = 0;

  protected readonly expression: Rule<Tree.Expression> = this.RULE("expression", () => {
    const { height, links } = this;
    this.height = this.links = 0;
    this.enter();
    const first = this.SUBRULE(this.operand);
    const whole = this.meets(T.Operator) ? this.operations(first) : first;
    if (this.at(T.Name)) this.refuseOperatorInWords();
    this.leave();
    this.height = Math.max(height, this.height + this.links);
    this.links = links;
    return whole;
  });

  private operations(first: Tree.Expression): Tree.Expression {
    const chain: ChainLink[] = [];
    this.MANY(() => {
      // The category holds exactly the binary operators.
      const operator = this.link(this.CONSUME(T.Operator)).image as Tree.BinaryOperator;
      chain.push({ operator, operand: this.SUBRULE2(this.operand) });
    });
    return this.RECORDING_PHASE ? first : groupByPrecedence(first, chain);
  }

  private refuseOperatorInWords(): void {
    const word = this.LA(1);
    const operator = OPERATORS_IN_WORDS.get(word.image.toLowerCase());
    if (operator !== undefined)
      this.fail(word, `WDL has no operator \`${word.image}\`; write \`${operator}\``);
  }

  /** Counts an operator or access against the limit that keeps later walks within the stack. */
  private link(token: IToken): IToken {
    if (++this.links + this.height > LIMITS.operatorChain) {
      const message = `this expression chains more than ${LIMITS.operatorChain} operators, which is the limit`;
      throw new LimitExceeded(token.startOffset, message);
    }
    return token;
  }

  private readonly operand: Rule<Tree.Expression> = this.RULE("operand", () => {
    const primary = this.OR(this.primaries);
    return this.meets(T.Accessor) ? this.accesses(primary) : primary;
  });

  private accesses(primary: Tree.Expression): Tree.Expression {
    let operand = primary;
    this.MANY(() => {
      const target = operand;
      const { start } = target;
      operand = this.OR2([
        {
          ALT: (): Tree.Expression => {
            this.link(this.CONSUME(T.Dot));
            const member = identifier(this.CONSUME(T.Word));
            return { kind: "MemberAccess", start, end: this.end, target, member };
          },
        },
        {
          ALT: (): Tree.Expression => {
            this.link(this.CONSUME(T.LeftBracket));
            const index = this.SUBRULE(this.expression);
            this.CONSUME(T.RightBracket);
            return { kind: "IndexAccess", start, end: this.end, target, index };
          },
        },
      ]);
    });
    return operand;
  }

  private readonly primaries: OrMethodOpts<Tree.Expression> = {
    ERR_MSG: "an expression",
    DEF: [
      { ALT: () => this.SUBRULE(this.named) },
      { ALT: () => this.SUBRULE(this.string) },
      { ALT: () => numberLiteral(this.CONSUME(T.NumberToken)) },
      { ALT: () => booleanLiteral(this.CONSUME(T.Truth)) },
      { ALT: () => ({ kind: "NoneLiteral", ...rangeOf(this.CONSUME(T.None)) }) },
      { ALT: () => this.SUBRULE(this.array) },
      { ALT: () => this.SUBRULE(this.map) },
      { ALT: () => this.SUBRULE(this.parenthesized) },
      { ALT: () => this.SUBRULE(this.ifThenElse) },
      { ALT: () => this.SUBRULE(this.unary) },
    ],
  };

  /** A reference, a function call, or an object or struct literal. */
  private readonly named = this.RULE("named", (): Tree.Expression => {
    if (!this.at(T.Name) && !this.RECORDING_PHASE) this.refuseKeywordOfNextItem();
    const word = this.CONSUME(T.Referable);
    const start = word.startOffset;
    const longer = this.meets(T.Opener) ? this.OPTION(this.restOfName) : undefined;
    return (
      longer ?? { kind: "NameReference", start, end: start + word.image.length, name: word.image }
    );
  });

  /** In `if (ready {`, the brace is the body's, and what is wrong is the missing parenthesis. */
  private readonly continuesName = (): boolean =>
    !this.at(T.LeftBrace) ||
    this.at(T.Colon, 3) ||
    this.at(T.StringOpen, 2) ||
    /^(?:[A-Z]|object$)/.test(this.LA(0).image) ||
    this.at(T.RightBrace, 2);

  private readonly restOfName = { GATE: this.continuesName, DEF: () => this.OR(this.afterName) };

  private readonly afterName: IOrAlt<Tree.Expression>[] = [
    {
      ALT: () => {
        const name = identifier(this.LA(0));
        this.CONSUME(T.LeftParenthesis);
        const values = this.commaSeparated(this.expression, T.RightParenthesis);
        return { kind: "FunctionCall", start: name.start, end: this.end, name, arguments: values };
      },
    },
    {
      ALT: () => {
        const name = identifier(this.LA(0));
        const members = this.block("list", this.member);
        return name.name === "object"
          ? { kind: "ObjectLiteral", start: name.start, end: this.end, members }
          : { kind: "StructLiteral", start: name.start, end: this.end, name, members };
      },
    },
  ];

  private refuseKeywordOfNextItem(): void {
    const word = this.LA(1);
    const next = this.LA(2);
    const opensBlock = this.at(T.LeftBrace, 2) || this.at(T.CommandOpen, 2);
    const isKeyword = opensBlock
      ? !this.at(T.ObjectKeyword)
      : STATEMENT_STARTS.get(word.tokenType) === next.tokenType &&
        startsLine(this.text, word.startOffset) &&
        !startsLine(this.text, next.startOffset);
    if (isKeyword) this.fail(word, unexpected("an expression", word));
  }

  private readonly member = this.RULE("member", (): Tree.LiteralMember => {
    const name = this.SUBRULE(this.key);
    this.CONSUME(T.Colon);
    const value = this.SUBRULE(this.expression);
    return { kind: "LiteralMember", start: name.start, end: this.end, name, value };
  });

  private readonly array = this.RULE("array", (): Tree.ArrayLiteral => {
    const start = this.CONSUME(T.LeftBracket).startOffset;
    const elements = this.commaSeparated(this.expression, T.RightBracket);
    return { kind: "ArrayLiteral", start, end: this.end, elements };
  });

  private readonly map = this.RULE("map", (): Tree.MapLiteral => {
    const start = this.LA(1).startOffset;
    const entries = this.block("list", this.mapEntry);
    return { kind: "MapLiteral", start, end: this.end, entries };
  });

  private readonly mapEntry = this.RULE("mapEntry", (): Tree.MapEntry => {
    const key = this.SUBRULE(this.expression);
    this.CONSUME(T.Colon);
    const value = this.SUBRULE2(this.expression);
    return { kind: "MapEntry", start: key.start, end: this.end, key, value };
  });

  private readonly parenthesized = this.RULE("parenthesized", (): Tree.Expression => {
    const start = this.CONSUME(T.LeftParenthesis).startOffset;
    const left = this.SUBRULE(this.expression);
    const right = this.OPTION(() => {
      this.CONSUME(T.Comma);
      return this.SUBRULE2(this.expression);
    });
    this.CONSUME(T.RightParenthesis);
    return right
      ? { kind: "PairLiteral", start, end: this.end, left, right }
      : { kind: "Parenthesized", start, end: this.end, expression: left };
  });

  private readonly ifThenElse = this.RULE("ifThenElse", (): Tree.IfThenElse => {
    const start = this.CONSUME(T.If).startOffset;
    const condition = this.SUBRULE(this.expression);
    this.CONSUME(T.Then);
    const whenTrue = this.SUBRULE2(this.expression);
    this.CONSUME(T.Else);
    const whenFalse = this.SUBRULE3(this.expression);
    return { kind: "IfThenElse", start, end: this.end, condition, whenTrue, whenFalse };
  });

  private readonly unary = this.RULE("unary", (): Tree.UnaryOperation => {
    const { image, startOffset: start } = this.CONSUME(T.Prefix);
    this.enter();
    const operand = this.SUBRULE(this.operand);
    this.leave();
    // The category holds exactly the unary operators.
    const operator = image as Tree.UnaryOperation["operator"];
    return { kind: "UnaryOperation", start, end: this.end, operator, operand };
  });

  /** `item, item,` and then `close`. */
  protected commaSeparated<Item>(rule: Rule<Item>, close: TokenType): Item[] {
    const items: Item[] = [];
    this.MANY8({
      GATE: () => items.length === 0 || this.at(T.Comma, 0),
      DEF: () => {
        items.push(this.SUBRULE8(rule));
        this.OPTION8(() => this.CONSUME8(T.Comma));
      },
    });
    if (!this.RECORDING_PHASE && !this.at(close)) {
      const wanted = items.length === 0 || this.at(T.Comma, 0) ? "a value" : "`,`";
      this.fail(this.LA(1), unexpected(`${wanted} or ${close.LABEL ?? ""}`, this.LA(1)));
    }
    this.CONSUME8(close);
    return trimmed(items);
  }
}
