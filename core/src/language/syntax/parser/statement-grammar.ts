import type { IOrAlt, OrMethodOpts } from "chevrotain";
import type { Range } from "../../../text/range.js";
import * as T from "../lexer/vocabulary.js";
import type * as Tree from "../tree.js";
import { identifier } from "./literals.js";
import type { Rule } from "./recovery.js";
import { SectionGrammar } from "./section-grammar.js";

/** Calls, scatters and conditionals. */
export abstract class StatementGrammar extends SectionGrammar {
  protected readonly controlStatements: IOrAlt<Tree.Statement>[] = [
    { ALT: () => this.SUBRULE(this.call) },
    { ALT: () => this.SUBRULE(this.scatter) },
    { ALT: () => this.SUBRULE(this.conditional) },
  ];

  protected readonly asName = this.RULE("asName", (): Tree.Identifier => {
    this.CONSUME(T.As);
    return this.SUBRULE(this.newName);
  });

  protected readonly statements: Rule<Tree.Statement[]> = this.RULE("statements", () =>
    this.block("statements", this.statement),
  );

  private readonly statement = this.RULE("statement", () => this.OR(this.anyStatement));

  private readonly anyStatement: OrMethodOpts<Tree.Statement> = {
    ERR_MSG: "a declaration, `call`, `scatter` or `if`",
    DEF: [{ ALT: () => this.SUBRULE(this.declaration) }, ...this.controlStatements],
  };

  private readonly call = this.RULE("call", (): Tree.Call => {
    const start = this.CONSUME(T.Call).startOffset;
    const target = this.SUBRULE(this.dottedName);
    const alias = this.OPTION(() => this.SUBRULE(this.asName));
    const after: Tree.Identifier[] = [];
    this.MANY(() => {
      this.CONSUME(T.After);
      after.push(identifier(this.CONSUME(T.Word)));
    });
    let inputKeyword: Range | undefined;
    const inputs = this.OPTION2(() => {
      const open = this.CONSUME(T.LeftBrace);
      inputKeyword = this.OPTION3({
        GATE: () => this.at(T.Colon, 2),
        DEF: () => {
          const keyword = this.CONSUME(T.Input);
          this.CONSUME(T.Colon);
          return { start: keyword.startOffset, end: this.end };
        },
      });
      return this.blockItems(open, "list", this.callInput);
    });
    const assumed = !inputs && this.at(T.Input) && this.at(T.Colon, 2) && this.assumeOpeningBrace();
    if (assumed) {
      this.skip();
      this.skip();
      this.blockItems(assumed, "list", this.callInput);
    }
    const { end } = this;
    return { kind: "Call", start, end, target, alias, after, inputKeyword, inputs: inputs ?? [] };
  });

  private readonly callInput = this.RULE("callInput", (): Tree.CallInput => {
    const name = identifier(this.CONSUME(T.Word));
    const { start, end } = name;
    if (this.at(T.Dot)) {
      this.fail(this.LA(1), "a call sets only the inputs of its own target, by their plain names");
    }
    const given = this.OPTION(this.assignedValue);
    const value = given ?? { kind: "NameReference", start, end, name: name.name };
    return { kind: "CallInput", start, end: this.end, name, value, shorthand: !given };
  });

  private readonly scatter = this.RULE("scatter", (): Tree.Scatter => {
    const start = this.CONSUME(T.Scatter).startOffset;
    this.CONSUME(T.LeftParenthesis);
    const variable = identifier(this.CONSUME(T.Word));
    this.CONSUME(T.In);
    const collection = this.SUBRULE(this.expression);
    this.CONSUME(T.RightParenthesis);
    const body = this.SUBRULE(this.statements);
    return { kind: "Scatter", start, end: this.end, variable, collection, body };
  });

  private readonly conditional = this.RULE("conditional", (): Tree.Conditional => {
    const start = this.LA(1).startOffset;
    const clause = (
      from: number,
      condition: Tree.Expression | undefined,
      occurrence: number,
    ): Tree.ConditionalClause => {
      const body = this.subrule(occurrence, this.statements);
      return { kind: "ConditionalClause", start: from, end: this.end, condition, body };
    };
    const clauses = [clause(start, this.SUBRULE(this.condition), 1)];
    this.MANY(() => {
      const keyword = this.CONSUME(T.Else);
      if (!this.RECORDING_PHASE && !clauses.at(-1)?.condition) {
        this.report(keyword, "no clause can follow the `else` clause");
      }
      const condition = this.OPTION(() => this.SUBRULE2(this.condition));
      clauses.push(clause(keyword.startOffset, condition, 2));
    });
    return { kind: "Conditional", start, end: this.end, clauses };
  });

  private readonly condition = this.RULE("condition", (): Tree.Expression => {
    this.CONSUME(T.If);
    this.CONSUME(T.LeftParenthesis);
    const condition = this.SUBRULE(this.expression);
    this.CONSUME(T.RightParenthesis);
    return condition;
  });
}
