import type * as Bash from "unbash";
import type { Range } from "../../../text/range.js";
import type { Draft } from "../../draft.js";
import type * as Shell from "../../model/command/shell.js";
import type { Conversion } from "./conversion.js";
import { WordConverter } from "./words.js";

type RawStatement = Bash.PipelineNode | Bash.AndOr | Bash.CompoundList;
type Parent = Shell.Statement["parent"];
type Shared = Pick<Shell.Statement, "start" | "end" | "parent" | "redirects" | "isBackground">;

const NONE: readonly never[] = [];

/**
 * Converts the parser's tree to ours. Ours is part of the public API, so it must not change when
 * the parser does, and its ranges are those of the WDL file.
 */
export class StatementConverter {
  readonly #words: WordConverter;

  constructor(private readonly conversion: Conversion) {
    this.#words = new WordConverter(conversion, (...args) => this.script(...args));
  }

  script(
    raw: Bash.ParsedScript | undefined,
    role: Shell.Block["role"],
    parent?: Shell.Statement,
  ): Shell.Block {
    for (const error of raw?.errors ?? []) this.conversion.errors.push(error);
    return this.#block(raw, role, parent);
  }

  #block(
    raw: Bash.CompoundList | Bash.Script | undefined,
    role: Shell.Block["role"],
    parent: Shell.Statement | undefined,
  ): Shell.Block {
    const block: Draft<Shell.Block> = { kind: "Block", role, statements: NONE, parent };
    block.statements = (raw?.commands ?? []).map(({ command, background = false }) =>
      this.#statement(command, block, background),
    );
    return block;
  }

  #statement(raw: RawStatement, parent: Parent, isBackground = false): Shell.Statement {
    const inner = raw.type === "Redirected" ? raw.command : raw;
    const { start, end } = this.conversion.rangeOf(raw);
    const shared = { start, end, parent, redirects: NONE, isBackground };
    const statement: Draft<Shell.Statement> = this.#convert(inner, shared);
    if ((raw.type === "Redirected" || raw.type === "Command") && raw.redirects.length > 0)
      statement.redirects = raw.redirects.map((each) => this.#redirect(each, statement));
    return statement;
  }

  /** Lists a statement before its children are converted, because they need it as their parent. */
  #begin<Node extends Shell.Statement>(shared: Shared, kind: Node["kind"]): Draft<Node> {
    const { start, end, parent, redirects, isBackground } = shared;
    // The caller fills in the fields of the kind.
    const statement = { kind, start, end, parent, redirects, isBackground } as Node;
    this.conversion.statements.push(statement);
    return statement;
  }

  #convert(raw: Exclude<RawStatement, Bash.Redirected>, shared: Shared): Shell.Statement {
    switch (raw.type) {
      case "Command":
        return this.#command(raw, shared);
      case "Pipeline": {
        const node = this.#begin<Shell.Pipeline>(shared, "Pipeline");
        node.isNegated = raw.prefixes.some(({ type }) => type === "Negation");
        node.statements = raw.commands.map((each) => this.#statement(each, node));
        node.pipes = raw.operators.map((operator, index) =>
          this.#operatorAfter(raw.commands[index] ?? raw, operator),
        );
        return node;
      }
      case "AndOr": {
        const node = this.#begin<Shell.AndOr>(shared, "AndOr");
        node.operators = raw.operators;
        node.statements = raw.commands.map((each) => this.#statement(each, node));
        return node;
      }
      case "If": {
        const node = this.#begin<Shell.If>(shared, "If");
        const last = raw.else ? [{ clause: undefined, then: raw.else }] : [];
        node.branches = [raw, ...raw.elif, ...last].map(({ clause, then }) => ({
          condition: clause && this.#block(clause, "condition", node),
          body: this.#block(then, "body", node),
        }));
        return node;
      }
      case "For":
      case "Select":
      case "While":
      case "ArithmeticFor":
        return this.#loop(raw, shared);
      case "Case": {
        const node = this.#begin<Shell.Case>(shared, "Case");
        node.word = this.#words.word(raw.word, "value", node);
        node.branches = raw.items.map(({ pattern, body }) => ({
          patterns: pattern.map((word) => this.#words.word(word, "other", node)),
          body: this.#block(body, "body", node),
        }));
        return node;
      }
      case "Function": {
        const node = this.#begin<Shell.FunctionDefinition>(shared, "FunctionDefinition");
        node.name = raw.name.value;
        node.body = this.#bodyOf(raw.body, node);
        return node;
      }
      case "Subshell":
      case "BraceGroup":
      case "Coproc":
      case "CompoundList": {
        const node = this.#begin<Shell.Group>(shared, "Group");
        node.isSubshell = raw.type === "Subshell" || raw.type === "Coproc";
        node.body = this.#bodyOf(raw.type === "CompoundList" ? raw : raw.body, node);
        return node;
      }
      case "TestCommand": {
        const node = this.#begin<Shell.Test>(shared, "Test");
        node.conditions = this.#conditions(raw.expression, node);
        return node;
      }
      case "ArithmeticCommand": {
        const node = this.#begin<Shell.Arithmetic>(shared, "Arithmetic");
        node.operands = this.#words.arithmetic(raw.expression, node);
        return node;
      }
    }
  }

  #bodyOf(raw: RawStatement, parent: Shell.Statement): Shell.Block {
    if (raw.type === "CompoundList") return this.#block(raw, "body", parent);
    if (raw.type === "BraceGroup") return this.#block(raw.body, "body", parent);
    const block: Draft<Shell.Block> = { kind: "Block", role: "body", statements: NONE, parent };
    block.statements = [this.#statement(raw, block)];
    return block;
  }

  #command(raw: Bash.Command, shared: Shared): Shell.Command {
    const node = this.#begin<Shell.Command>(shared, "Command");
    const words: Shell.Word[] = [];
    const assignments: Shell.Assignment[] = [];
    for (const each of [...raw.prefix, raw.name, ...raw.suffix]) {
      if (each?.type === "Assignment") assignments.push(this.#assignment(each, node));
      else if (each?.type === "Word")
        words.push(this.#words.word(each, each === raw.name ? "program" : "argument", node));
    }
    node.words = words;
    node.assignments = assignments;
    return node;
  }

  #assignment(raw: Bash.Assignment, parent: Shell.Statement): Shell.Assignment {
    const { name, index, value, append: isAppend = false } = raw;
    if (index) this.#words.word(index, "other", parent);
    const values =
      value.type === "Word"
        ? [this.#words.word(value, "value", parent)]
        : value.elements.map((element) => this.#words.word(element, "element", parent));
    const { start, end } = this.conversion.rangeOf(raw);
    return { start, end, name, values, isAppend };
  }

  #loop(raw: Bash.For | Bash.Select | Bash.While | Bash.ArithmeticFor, shared: Shared): Shell.Loop {
    const node = this.#begin<Shell.Loop>(shared, "Loop");
    node.variable = "name" in raw ? this.#words.word(raw.name, "other", node) : undefined;
    node.condition = raw.type === "While" ? this.#block(raw.clause, "condition", node) : undefined;
    node.words =
      raw.type === "ArithmeticFor"
        ? [raw.initialize, raw.test, raw.update].flatMap((each) =>
            this.#words.arithmetic(each, node),
          )
        : ("wordlist" in raw ? (raw.wordlist ?? []) : []).map((word) =>
            this.#words.word(word, "element", node),
          );
    node.body = this.#block(raw.body, "body", node);
    return node;
  }

  #conditions(raw: Bash.TestExpression, parent: Shell.Statement): Shell.Condition[] {
    if (raw.type === "TestLogical")
      return raw.operands.flatMap((operand) => this.#conditions(operand, parent));
    if (raw.type === "TestNot") return this.#conditions(raw.operand, parent);
    if (raw.type === "TestGroup") return this.#conditions(raw.expression, parent);
    const words = raw.type === "TestUnary" ? [raw.operand] : [raw.left, raw.right];
    const isSingleWord = raw.type === "TestUnary" && raw.operand.pos === raw.pos;
    const operands = words.map((word) => this.#words.word(word, "test", parent));
    const operator = isSingleWord ? undefined : raw.operator;
    return [{ ...this.conversion.rangeOf(raw), operator, operands }];
  }

  #redirect(raw: Bash.Redirection, parent: Shell.Statement): Shell.Redirect {
    const { operator, pos } = raw;
    const descriptor = raw.descriptor?.type === "FileDescriptor" ? raw.descriptor.value : undefined;
    let target: Shell.Word | undefined;
    if (raw.type === "HereDoc") {
      target = this.#words.document(raw, parent);
      // Bash only warns about this, but the rest of the script becomes part of the document.
      // `EOF)` also has no closing line, but it ends the document with its substitution.
      const takesRest = !raw.closing && raw.body.end >= this.conversion.script.text.length;
      if (takesRest && raw.delimiter)
        this.conversion.errors.push({
          message: `unterminated document '${raw.delimiter.value}'`,
          pos,
        });
    } else if (raw.target) {
      target = this.#words.word(raw.target, raw.type === "HereString" ? "value" : "file", parent);
    }
    const { start, end } = this.conversion.rangeOf(raw);
    return { start, end, operator, descriptor, target };
  }

  #operatorAfter({ end }: { readonly end: number }, operator: string): Range {
    const pos = Math.max(end, this.conversion.script.text.indexOf(operator, end));
    return this.conversion.rangeOf({ pos, end: pos + operator.length });
  }
}
