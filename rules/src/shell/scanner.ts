import type { Range } from "@wdl-lint/core";
import { WordScanner, type Expansion, type Quoting } from "./word-scanner.js";

export interface Word extends Range {
  readonly text: string;
}

/** A program with its arguments, without the assignments, keywords and redirections around it. */
export interface SimpleCommand {
  readonly words: Word[];
  /** The `|` after it. */
  pipe?: Range;
  /** Whether it stands in `<( … )` or `>( … )` or a condition, whose status fails no script. */
  isDetached?: boolean;
}

export interface Scanned {
  /** In the order in which they end. */
  readonly commands: readonly SimpleCommand[];
  readonly quoting: ReadonlyMap<number, Quoting>;
  readonly expansions: readonly Expansion[];
}

/** Follows Bash's quoting and the bounds of its commands. It accepts anything, and judges nothing. */
export function scan(text: string): Scanned {
  const scanner = new Scanner(text);
  scanner.list();
  return scanner;
}

const KEYWORDS = new Set("if then elif else fi while until do done time ! { }".split(" "));
const OPENS_CONDITION = new Set(["if", "elif", "while", "until"]);
const DECLARES = new Set(["export", "local", "declare", "readonly", "typeset"]);
const BLANKS = /(?:[^\S\n]|\\\n)+/y;
const MAY_BEGIN_OPERATOR = "&|;()<>0123456789";
const ASSIGNMENT = /[A-Za-z_]\w*(?:\[[^\]\n]*\])?\+?=/y;
const REDIRECTION = /&>>?|\d*(?:<<<|<<-?|[<>]&|>>|>\||<>|[<>](?!\())/y;

/** What one list of commands is in the middle of. */
interface State {
  command: SimpleCommand;
  mode: "command" | "test" | "pattern";
  isCondition?: boolean;
}

class Scanner extends WordScanner implements Scanned {
  readonly commands: SimpleCommand[] = [];
  #heredocs: { delimiter: string; isLiteral: boolean }[] = [];

  list(closer?: string): void {
    const state: State = { command: { words: [] }, mode: "command" };
    while (this.index < this.text.length) {
      const next = this.pass(BLANKS);
      if (next === closer && state.mode === "command") {
        this.index++;
        break;
      }
      if (next === "#") this.inert(this.#endOfLine(), "comment");
      else if (next === "\n") this.#lineBreak(state);
      else if (!MAY_BEGIN_OPERATOR.includes(next)) this.#commandWord(state, closer);
      else if (next && !this.#redirection(state) && !this.#operator(state))
        this.#commandWord(state, closer);
    }
    this.#end(state);
  }

  #end(state: State): void {
    if (state.isCondition) state.command.isDetached = true;
    if (state.command.words.length > 0 || state.command.pipe) this.commands.push(state.command);
    state.command = { words: [] };
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.index;
    return pattern.test(this.text) ? this.text.slice(this.index, pattern.lastIndex) : undefined;
  }

  #endOfLine(): number {
    const end = this.text.indexOf("\n", this.index);
    return end < 0 ? this.text.length : end;
  }

  #lineBreak(state: State): void {
    this.index++;
    if (state.mode === "command") this.#end(state);
    if (this.#heredocs.length > 0) this.#heredocBodies();
  }

  #heredocBodies(): void {
    for (const { delimiter, isLiteral } of this.#heredocs.splice(0)) {
      const start = this.index;
      while (
        this.index < this.text.length &&
        this.text.slice(this.index, this.#endOfLine()).trim() !== delimiter
      ) {
        this.index = this.#endOfLine() + 1;
      }
      const [end, after] = [Math.min(this.index, this.text.length), this.#endOfLine()];
      this.index = start;
      if (isLiteral) this.inert(end, "literal");
      else this.expanding(end);
      this.index = after;
    }
  }

  #redirection({ mode }: State): boolean {
    const operator = mode === "command" ? this.#match(REDIRECTION) : undefined;
    if (operator === undefined) return false;
    this.index += operator.length;
    this.pass(/[ \t]*/y);
    const start = this.index;
    this.word(operator.endsWith("<<<") ? "whole" : "bare", "`");
    if (/(?<!<)<<-?$/.test(operator)) {
      const word = this.text.slice(start, this.index);
      this.#heredocs.push({
        delimiter: word.replace(/["'\\]/g, ""),
        isLiteral: /["'\\]/.test(word),
      });
    }
    return true;
  }

  #operator(state: State): boolean {
    const start = this.index;
    const operator = this.#match(/;;&?|;&|&&|\|\||\|&|\(\(|[<>]\(|[;&|()<>]/y);
    if (operator === undefined) return false;
    if (operator === "((" && state.mode === "command") {
      this.arithmetic();
      return true;
    }
    this.index += operator.length;
    if (state.mode !== "command") {
      if (state.mode === "pattern" && operator === ")") state.mode = "command";
    } else if (operator.endsWith("(")) {
      const first = this.commands.length;
      this.nested(() => this.list(")"));
      if (operator !== "(") for (const inner of this.commands.slice(first)) inner.isDetached = true;
    } else {
      if (operator === "|" || operator === "|&") state.command.pipe = { start, end: this.index };
      this.#end(state);
      if (/^;./.test(operator)) state.mode = "pattern";
    }
    return true;
  }

  #commandWord(state: State, closer: string | undefined): void {
    const { words } = state.command;
    const start = this.index;
    const program = words[0]?.text;
    const isAssignment =
      (program === undefined || DECLARES.has(program)) && this.#match(ASSIGNMENT) !== undefined;
    this.word(
      isAssignment || state.mode !== "command" || program === "case" ? "whole" : "bare",
      closer === "`" ? closer : undefined,
    );
    if (this.index === start) this.index++;
    const text = this.text.slice(start, this.index);
    if (state.mode !== "command") {
      if (text === (state.mode === "test" ? "]]" : "esac")) state.mode = "command";
    } else if (isAssignment) {
      if (this.at("(")) this.#arrayElements();
    } else if (program === undefined && text === "[[") {
      state.mode = "test";
    } else if (program === "case" && text === "in") {
      state.command = { words: [] };
      state.mode = "pattern";
    } else if (program !== undefined || !KEYWORDS.has(text)) {
      words.push({ start, end: this.index, text });
    } else if (OPENS_CONDITION.has(text) || text === "then" || text === "do") {
      state.isCondition = OPENS_CONDITION.has(text);
    }
  }

  /** What stands in `name=( … )` is meant to be split. */
  #arrayElements(): void {
    while (this.index < this.text.length && !this.at(")")) {
      const start = this.index;
      if (this.at("#")) this.inert(this.#endOfLine(), "comment");
      else this.word("whole");
      if (this.index === start) this.index++;
    }
    this.index++;
  }
}
