import type { ParseError } from "unbash";
import type { Range } from "../../../text/range.js";
import type * as Shell from "../../model/command/shell.js";
import type { ScriptText } from "../script-text.js";

/** Thrown to give up on a script that would take too long to parse. */
export class TooComplex extends Error {}

/** A syntax error in the parser's words, with its offset in the script. */
export type RawError = ParseError;

/** The state of one conversion from the parser's tree to ours. */
export class Conversion {
  readonly statements: Shell.Statement[] = [];
  readonly words: Shell.Word[] = [];
  readonly errors: RawError[] = [];
  /** The parser reads a substitution again at each level of nesting, so that work is limited. */
  #budget: number;

  constructor(readonly script: ScriptText) {
    this.#budget = 4 * script.text.length + 50_000;
  }

  rangeOf({ pos, end }: { readonly pos: number; readonly end: number }): Range {
    return this.script.rangeInFile({ start: pos, end });
  }

  /** Call this before descending into a node whose content the parser reads on demand. */
  spend({ pos, end }: { readonly pos: number; readonly end: number }): void {
    this.#budget -= end - pos;
    if (this.#budget < 0) throw new TooComplex();
  }
}
