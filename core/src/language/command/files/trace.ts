import { firstEndingAfter } from "../../../text/range.js";
import type { FileAccess, PathPattern } from "../../model/command/file-model.js";
import type { VariableUse } from "../../model/command/parts.js";
import type * as Shell from "../../model/command/shell.js";
import type { CommandModel } from "../../model/model.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { Placeholder } from "../../syntax/tree.js";
import { combined, limited, UNKNOWN, type Alternatives } from "./alternatives.js";
import { Expansion, SPLIT } from "./expansion.js";
import { Invocation } from "./invocation.js";
import { runProgram } from "./programs.js";
import { ShellState, type Changes } from "./shell-state.js";
import type { Values } from "./values.js";

const NO_CHANGES: Changes = new Map();

/** Follows a script once from top to bottom, and records its directories and its files. */
export class Trace {
  readonly accesses: FileAccess[] = [];
  readonly directories = new Map<Shell.Statement, Alternatives>();
  readonly expansion: Expansion;
  readonly #state: ShellState;
  readonly #created = new Set<PathPattern>();
  /** The variables that each function sets. */
  readonly #functions = new Map<string, Changes>();
  /** The places that set a variable, in source order. */
  readonly #assignments: VariableUse[];

  constructor(
    command: CommandModel,
    source: SourceFile,
    private readonly values: Values,
    ofPlaceholder: (node: Placeholder) => Alternatives,
  ) {
    const state = new ShellState(10_000 + 20 * command.words.length);
    const runSubshell = (body: Shell.Block): void => void state.isolated(() => this.#block(body));
    this.#state = state;
    this.expansion = new Expansion({ source, state, values, ofPlaceholder, runSubshell });
    this.#assignments = command.variables
      .filter(({ access }) => access === "set")
      .sort((first, second) => first.end - second.end);
    state.set("PWD", ["."]);
    this.#block(command.tree);
  }

  #block(block: Shell.Block | undefined): void {
    for (const statement of block?.statements ?? []) {
      if (statement.isBackground) this.#state.isolated(() => this.#statement(statement));
      else this.#statement(statement);
    }
  }

  #statement(statement: Shell.Statement): void {
    const directories = this.#state.get("PWD") ?? UNKNOWN;
    this.directories.set(statement, directories);
    const run = new Invocation(statement, directories, this.values, this.accesses, this.#created);
    if (statement.kind === "Command") return this.#command(statement, run);
    this.#redirects(run);
    this.#compound(statement);
  }

  #compound(statement: Exclude<Shell.Statement, Shell.Command>): void {
    const state = this.#state;
    switch (statement.kind) {
      case "Pipeline":
        for (const each of statement.statements) {
          if (statement.pipes.length > 0) state.isolated(() => this.#statement(each));
          else this.#statement(each);
        }
        return;
      case "AndOr":
        return this.#andOr(statement);
      case "If":
        for (const { condition } of statement.branches) this.#block(condition);
        return this.#branches(statement.branches, !statement.branches.at(-1)?.condition);
      case "Case": {
        this.expansion.expand(statement.word);
        const hasDefault = statement.branches.at(-1)?.patterns.some(({ text }) => text === "*");
        return this.#branches(statement.branches, hasDefault === true);
      }
      case "Loop":
        return this.#loop(statement);
      case "Group":
        if (statement.isSubshell) state.isolated(() => this.#block(statement.body));
        else this.#block(statement.body);
        return;
      case "FunctionDefinition":
        this.#functions.set(
          statement.name,
          state.detached(() => this.#block(statement.body)),
        );
        return;
      case "Test":
        for (const { operands } of statement.conditions)
          for (const word of operands) this.expansion.expand(word);
        return;
      case "Arithmetic":
        for (const word of statement.operands) this.expansion.expand(word);
        return this.#forgetVariablesSetIn(statement);
    }
  }

  /** Each step of `a && b` is assumed to succeed, unless an earlier one is a test. */
  #andOr({ statements, operators }: Shell.AndOr): void {
    const firstOptional = statements.findIndex(
      (_, index) => operators[index - 1] === "||" || isTest(statements[index - 1]),
    );
    const count = firstOptional < 0 ? statements.length : firstOptional;
    for (const each of statements.slice(0, count)) this.#statement(each);
    const changes = this.#state.isolated(() => {
      for (const each of statements.slice(count)) this.#statement(each);
    });
    this.#state.merge([changes, NO_CHANGES]);
  }

  #branches(branches: readonly { readonly body: Shell.Block }[], isExhaustive: boolean): void {
    const outcomes = branches.flatMap(({ body }) => {
      const changes = this.#state.isolated(() => this.#block(body));
      const last = body.statements.at(-1);
      return last?.kind === "Command" && last.words[0]?.text === "exit" ? [] : [changes];
    });
    this.#state.merge(isExhaustive ? outcomes : [...outcomes, NO_CHANGES]);
  }

  #loop(loop: Shell.Loop): void {
    const state = this.#state;
    const elements = loop.words.flatMap((word) =>
      this.expansion.expand(word).flatMap((text) => text.split(SPLIT)),
    );
    const before = state.get("PWD");
    this.#forgetVariablesSetIn(loop);
    const changes = state.isolated(() => {
      // The matches of a glob are left unknown, so that each use of the variable is the same value.
      const isListed = elements.length > 0 && !elements.some((text) => text.includes("*"));
      if (loop.variable && isListed) state.set(loop.variable.text, limited(elements));
      this.#block(loop.condition);
      this.#block(loop.body);
    });
    state.merge([changes, NO_CHANGES]);
    if (state.get("PWD")?.join() !== before?.join()) state.set("PWD", UNKNOWN);
  }

  /** Gives a new unknown value to each variable that is set anywhere in a statement. */
  #forgetVariablesSetIn({ start, end }: Shell.Statement): void {
    for (let index = firstEndingAfter(this.#assignments, start); ; index++) {
      const use = this.#assignments[index];
      if (!use || use.end > end) return;
      if (use.name === "PWD") continue;
      const value = this.values.add(`${use.name} at ${start}`, "computed", `$${use.name}`);
      this.#state.set(use.name, [value]);
    }
  }

  #command(command: Shell.Command, run: Invocation): void {
    const words = command.words.map((word) => ({ word, texts: this.expansion.expand(word) }));
    const assigned = command.assignments.map((each) => this.#valueOf(each, words.length === 0));
    this.#redirects(run);
    const program = command.words[0]?.text ?? "";
    if (/^(?:read|mapfile|readarray|let|printf|getopts)$/.test(program))
      this.#forgetVariablesSetIn(command);
    if (/^(?:export|declare|typeset|local|readonly)$/.test(program))
      for (const [name, value] of assigned) this.#state.set(name, value);
    const changes = this.#functions.get(program);
    if (!changes) return runProgram(run, this.#state, words);
    run.addUnknown();
    for (const name of changes.keys()) this.#state.set(name, UNKNOWN);
  }

  /** With `isApplied`, the variable is set at once, so that the next assignment can read it. */
  #valueOf(assignment: Shell.Assignment, isApplied: boolean): [string, Alternatives] {
    const { name, values, isAppend, start } = assignment;
    const [texts] = values.map((word) => this.expansion.expand(word));
    const value =
      texts && values[0]?.role === "value"
        ? combined(isAppend ? (this.#state.get(name) ?? UNKNOWN) : [""], texts)
        : [this.values.add(`${name} at ${start}`, "computed", `$${name}`)];
    // A script may assign `PWD=$(pwd)`, which does not change the directory.
    const key = name === "PWD" ? "" : name;
    if (isApplied) this.#state.set(key, value);
    return [key, value];
  }

  #redirects(run: Invocation): void {
    for (const { operator, target: word } of run.statement.redirects) {
      const texts = word && this.expansion.expand(word);
      if (!texts || word.role !== "file" || word.parts.some(isProcess)) continue;
      if (operator.endsWith("&") && /^(?:\d+-?|-)$/.test(word.text)) continue;
      const kind = operator.endsWith(">>") ? "append" : operator.includes(">") ? "write" : "read";
      run.add(kind, { word, texts });
    }
  }
}

function isProcess(part: Shell.Part): boolean {
  return part.kind === "Substitution" && part.body.role === "process";
}

function isTest(statement: Shell.Statement | undefined): boolean {
  if (statement?.kind === "Command")
    return /^(?:\[|test|grep|\ufffc)$/.test(statement.words[0]?.text ?? "");
  return statement?.kind === "Test" || statement?.kind === "Arithmetic";
}
