import type { Range } from "@wdl-lint/core";

/** Stands for the first character of a placeholder. It is of the private use area, so no script has it. */
export const MASK = "\ue000";

/** Stands for each of its other characters. */
export const FILLER = "\ue001";

/**
 * How the shell treats a place. It splits what is `bare` into words. It expands but does not split
 * what is `whole`, such as the value of an assignment, or `quoted`. It leaves `literal` text alone.
 */
export type Quoting = "bare" | "whole" | "quoted" | "literal" | "comment";

/** `$name` or `${name…}`. */
export interface Expansion extends Range {
  readonly name: string;
}

const ENDS_WORD = /[\s;&|<>()]/;
const PLAIN_IN_WORDS = /[^\s;&|<>()'"`$\\\ue000]*/y;
const PLAIN_IN_QUOTES = /[^"}`$\\\ue000]*/y;
const PLAIN_IN_LINES = /[^\n`$\\\ue000]*/y;
const PLACEHOLDER = /\ue000\ue001*/y;
const MASK_CODE = MASK.charCodeAt(0);
const DOLLAR_CODE = "$".charCodeAt(0);
const DEEPEST = 100;

/** The part of the scanner that reads inside one word: quotes, expansions and substitutions. */
export abstract class WordScanner {
  /** The quoting at each offset where a mask or a `$` stands. */
  readonly quoting = new Map<number, Quoting>();
  readonly expansions: Expansion[] = [];
  protected index = 0;
  #depth = 0;

  constructor(protected readonly text: string) {}

  /** Reads commands up to and including `closer`. */
  protected abstract list(closer?: string): void;

  protected at(prefix: string): boolean {
    return this.text.startsWith(prefix, this.index);
  }

  /** Goes past a sticky pattern if it is next, and gives the character after it, if there is one. */
  protected pass(pattern: RegExp): string {
    pattern.lastIndex = this.index;
    if (pattern.test(this.text)) this.index = pattern.lastIndex;
    return this.text.charAt(this.index);
  }

  protected word(quoting: "bare" | "whole", closer?: string): void {
    for (;;) {
      const next = this.pass(PLAIN_IN_WORDS);
      if (next === "" || next === closer || ENDS_WORD.test(next)) return;
      if (next === "'" || this.at("$'")) this.#singleQuoted();
      else if (next === '"') this.#enclosed('"', 1, "quoted");
      else this.#piece(quoting);
    }
  }

  /** Text in which nothing is special, up to `end`. */
  protected inert(end: number, quoting: "literal" | "comment"): void {
    for (; this.index < end; this.index++) {
      const code = this.text.charCodeAt(this.index);
      if (code === MASK_CODE || code === DOLLAR_CODE) this.quoting.set(this.index, quoting);
    }
  }

  /** Text in which only expansions are special, up to `end`. */
  protected expanding(end: number): void {
    while (this.index < end) {
      this.#piece("quoted");
      if (this.index < end) this.pass(PLAIN_IN_LINES);
    }
  }

  /** `(( … ))`, from its first parenthesis. */
  protected arithmetic(): void {
    let open = 0;
    do {
      if (this.at("(")) open++;
      if (this.at(")")) open--;
      this.#piece("whole");
    } while (open > 0 && this.index < this.text.length);
  }

  /** Gives up on what lies deeper than any real script goes, so that the stack holds. */
  protected nested(read: () => void): void {
    if (++this.#depth > DEEPEST) this.index = this.text.length;
    else read();
    this.#depth--;
  }

  #singleQuoted(): void {
    const body = this.at("$") ? /\$'(?:[^'\\]|\\[^])*'?/y : /'[^']*'?/y;
    body.lastIndex = this.index;
    this.inert(body.test(this.text) ? body.lastIndex : this.text.length, "literal");
  }

  #enclosed(closer: string, openerLength: number, quoting: Quoting): void {
    this.index += openerLength;
    this.nested(() => {
      for (
        let next = this.pass(PLAIN_IN_QUOTES);
        next && next !== closer;
        next = this.pass(PLAIN_IN_QUOTES)
      )
        this.#piece(quoting);
    });
    this.index++;
  }

  /** One character, escape or expansion. */
  #piece(quoting: Quoting): void {
    const start = this.index;
    const character = this.text[start];
    if (character === MASK || character === "$") this.quoting.set(start, quoting);
    if (character === MASK) {
      this.pass(PLACEHOLDER);
    } else if (character === "\\") {
      this.index += this.text[start + 1] === MASK ? 1 : 2;
    } else if (character === "`") {
      this.index++;
      this.nested(() => this.list("`"));
    } else if (character !== "$") {
      this.index++;
    } else if (this.at("$((")) {
      this.index++;
      this.nested(() => this.arithmetic());
    } else if (this.at("$(")) {
      this.index += 2;
      this.nested(() => this.list(")"));
    } else {
      this.#expansion(quoting);
    }
  }

  #expansion(quoting: Quoting): void {
    const start = this.index;
    const head = /\$(\{[#!]?)?([A-Za-z_]\w*)?/y;
    head.lastIndex = start;
    const [spelling = "$", brace, name] = head.exec(this.text) ?? [];
    if (brace) this.#enclosed("}", spelling.length, quoting === "bare" ? "whole" : quoting);
    else this.index += spelling.length;
    if (name !== undefined)
      this.expansions.push({ name, start, end: Math.min(this.index, this.text.length) });
  }
}
