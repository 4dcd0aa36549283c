import { EOF, type IOrAlt, type IToken, type OrMethodOpts, type TokenType } from "chevrotain";
import { nearestName } from "../../../text/suggest.js";
import type { Diagnostic, Tolerance } from "../../diagnostic.js";
import type { LexedText } from "../lexer/lex.js";
import * as T from "../lexer/vocabulary.js";
import type * as Tree from "../tree.js";
import { identifier } from "./literals.js";
import { unexpected } from "./messages.js";
import type { Rule } from "./recovery.js";
import { StatementGrammar } from "./statement-grammar.js";

const BLOCK_KEYWORDS =
  "input output command runtime requirements hints meta parameter_meta call scatter if".split(" ");

const TOP_KEYWORDS = ["version", "import", "struct", "enum", "task", "workflow"];

/** The top-level items, which complete the grammar of every version. */
export class DocumentGrammar extends StatementGrammar {
  /** Validation takes longer than most files do, so only a test asks for it. */
  constructor({ validate = false } = {}) {
    super(validate);
    this.performSelfAnalysis();
  }

  /** Adds the syntax errors to `diagnostics`, which keeps them if a limit ends the parse. */
  parse(
    text: string,
    lexed: LexedText,
    diagnostics: Diagnostic[],
  ): { tree: Tree.Document; tolerances: Tolerance[] } {
    this.begin(text, lexed, diagnostics);
    return { tree: this.document(), tolerances: this.tolerances };
  }

  protected override bodyOf(keyword: TokenType): Rule<unknown> | undefined {
    if (keyword === T.Scatter || keyword === T.If) return this.statements;
    if (keyword === T.Task) return this.taskBody;
    return keyword === T.Workflow ? this.workflowBody : undefined;
  }

  protected override refuseLoneName(word: IToken): void {
    super.refuseLoneName(word);
    const isBlock =
      this.at(T.LeftBrace, 2) || this.at(T.StringOpen, 2) || this.at(T.LeftParenthesis, 2);
    const isCall = this.at(T.Name, 2) && (this.at(T.LeftBrace, 3) || this.at(T.Dot, 3));
    if (word.image === "while" && this.at(T.LeftParenthesis, 2))
      this.fail(word, "no engine runs `while` loops, and Cromwell skips their body; use `scatter`");
    if (isBlock || isCall) {
      const meant = nearestName(word.image, BLOCK_KEYWORDS);
      this.fail(word, `\`${word.image}\` begins no section or statement`, meant);
    }
  }

  private readonly document = this.RULE("document", (): Tree.Document => {
    let version: Tree.VersionStatement | undefined;
    const items: Tree.DocumentItem[] = [];
    for (const item of this.topLevelItems(this.documentItem)) {
      if (item.kind === "VersionStatement") version ??= item;
      else items.push(item);
    }
    return { kind: "Document", start: 0, end: this.text.length, version, items };
  });

  private readonly documentItem = this.RULE("documentItem", () => {
    const word = this.LA(1);
    const meant = this.at(T.Name) ? nearestName(word.image, TOP_KEYWORDS) : undefined;
    if (meant !== undefined)
      this.fail(word, `\`${word.image}\` begins nothing that a file can hold`, meant);
    return this.OR<Tree.DocumentItem | Tree.VersionStatement>({
      ERR_MSG: "`import`, `struct`, `enum`, `task` or `workflow`",
      DEF: [
        { ALT: () => this.SUBRULE(this.versionStatement) },
        { ALT: () => this.SUBRULE(this.import) },
        { ALT: () => this.SUBRULE(this.struct) },
        { ALT: () => this.SUBRULE(this.enum) },
        { ALT: () => this.SUBRULE(this.task) },
        { ALT: () => this.SUBRULE(this.workflow) },
      ],
    });
  });

  private readonly versionStatement = this.RULE("versionStatement", (): Tree.VersionStatement => {
    const isFirst = this.at(EOF, 0);
    const keyword = this.CONSUME(T.Version);
    return this.ACTION(() => {
      const first = this.LA(1);
      if (!this.at(T.NumberToken) && !this.at(T.Name)) {
        this.fail(first, unexpected("a version such as `1.1`", first));
      }
      // `draft-3` and `1.2.0` are several tokens.
      do this.skip();
      while (this.LA(1).startOffset === this.end && /^[\w.-]/.test(this.LA(1).image));
      if (!isFirst) this.report(keyword, "only comments may stand before the `version` line");
      const spelling = this.text.slice(first.startOffset, this.end);
      return { kind: "VersionStatement", start: keyword.startOffset, end: this.end, spelling };
    });
  });

  private readonly import = this.RULE("import", (): Tree.Import => {
    const start = this.CONSUME(T.Import).startOffset;
    const uri = this.SUBRULE(this.string);
    const namespace = this.OPTION(() => this.SUBRULE(this.asName));
    const aliases: Tree.ImportAlias[] = [];
    this.MANY(() => {
      const { startOffset } = this.CONSUME(T.Alias);
      const original = identifier(this.CONSUME(T.Word));
      const name = this.SUBRULE2(this.asName);
      aliases.push({ kind: "ImportAlias", start: startOffset, end: this.end, original, name });
    });
    return { kind: "Import", start, end: this.end, uri, namespace, aliases };
  });

  private readonly struct = this.RULE("struct", (): Tree.Struct => {
    const start = this.CONSUME(T.Struct).startOffset;
    const name = this.SUBRULE(this.newName);
    const items = this.block("definition", this.structItem);
    return { kind: "Struct", start, end: this.end, name, items };
  });

  private readonly structItem = this.RULE("structItem", () =>
    this.OR<Tree.Struct["items"][number]>({
      ERR_MSG: "a member's declaration",
      DEF: [
        { ALT: () => this.SUBRULE(this.declaration) },
        { ALT: () => this.SUBRULE(this.metaSection) },
        { ALT: () => this.SUBRULE(this.parameterMetaSection) },
      ],
    }),
  );

  private readonly enum = this.RULE("enum", (): Tree.Enum => {
    const start = this.CONSUME(T.Enum).startOffset;
    const name = this.SUBRULE(this.newName);
    const valueType = this.OPTION(() => {
      this.CONSUME(T.LeftBracket);
      const type = this.SUBRULE(this.type);
      this.CONSUME(T.RightBracket);
      return type;
    });
    const choices = this.block("list", this.choice);
    return { kind: "Enum", start, end: this.end, name, valueType, choices };
  });

  private readonly choice = this.RULE("choice", (): Tree.EnumChoice => {
    const name = identifier(this.CONSUME(T.Word));
    const value = this.OPTION(this.assignedValue);
    return { kind: "EnumChoice", start: name.start, end: this.end, name, value };
  });

  private readonly sharedItems: IOrAlt<Tree.SharedSection | Tree.Declaration>[] = [
    { ALT: () => this.SUBRULE(this.declaration) },
    { ALT: () => this.SUBRULE(this.inputSection) },
    { ALT: () => this.SUBRULE(this.outputSection) },
    { ALT: () => this.SUBRULE(this.hintsSection) },
    { ALT: () => this.SUBRULE(this.metaSection) },
    { ALT: () => this.SUBRULE(this.parameterMetaSection) },
  ];

  private readonly task = this.RULE("task", (): Tree.Task => {
    const start = this.CONSUME(T.Task).startOffset;
    const name = this.SUBRULE(this.newName);
    const items = this.SUBRULE(this.taskBody);
    return { kind: "Task", start, end: this.end, name, items };
  });

  private readonly taskBody = this.RULE("taskBody", () => this.block("definition", this.taskItem));

  private readonly taskItem = this.RULE("taskItem", () => this.OR(this.taskItems));

  private readonly taskItems: OrMethodOpts<Tree.TaskItem> = {
    ERR_MSG: "a declaration or a section of a task",
    DEF: [
      ...this.sharedItems,
      { ALT: () => this.SUBRULE(this.commandSection) },
      { ALT: () => this.SUBRULE(this.runtimeSection) },
      { ALT: () => this.SUBRULE(this.requirementsSection) },
    ],
  };

  private readonly workflow = this.RULE("workflow", (): Tree.Workflow => {
    const start = this.CONSUME(T.Workflow).startOffset;
    const name = this.SUBRULE(this.newName);
    const items = this.SUBRULE(this.workflowBody);
    return { kind: "Workflow", start, end: this.end, name, items };
  });

  private readonly workflowBody = this.RULE("workflowBody", () =>
    this.block("definition", this.workflowItem),
  );

  private readonly workflowItem = this.RULE("workflowItem", () => this.OR(this.workflowItems));

  private readonly workflowItems: OrMethodOpts<Tree.WorkflowItem> = {
    ERR_MSG: "a declaration, `call`, `scatter`, `if` or a section of a workflow",
    DEF: [...this.sharedItems, ...this.controlStatements],
  };
}
