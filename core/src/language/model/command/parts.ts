import type { Range } from "../../../text/range.js";
import type { Expression } from "../../syntax/tree.js";
import type * as Shell from "./shell.js";

/** The character that stands for a placeholder or an expansion in the texts of a `CommandModel`. */
export const HOLE = "\ufffc";

/** Text that is derived from part of a WDL file. */
export interface MappedText {
  readonly text: string;
  /** Converts a range of `text` to a range of the WDL file. */
  rangeInFile(range: Range): Range;
}

/** Text in which each expression stands for a value that is known only at run time. */
export type TextForm = readonly (string | Expression)[];

/** A place that sets or reads a shell variable. */
export interface VariableUse extends Range {
  readonly name: string;
  readonly access: "set" | "read";
  readonly statement: Shell.Statement;
  /** The word that reads the variable, or that names it for a command such as `read`. */
  readonly word: Shell.Word | undefined;
}

/**
 * A program in a here-document or an argument. `text` is what the interpreter gets, with one `HOLE`
 * for each part of `word` that is not literal.
 */
export interface EmbeddedProgram extends MappedText {
  /** Later releases may add languages. */
  readonly language: "python" | "r" | "perl" | "awk" | "ruby" | "javascript" | "bash";
  /** The program that runs it, such as `python3`. It is unknown if the text is saved to a file. */
  readonly interpreter: string | undefined;
  readonly word: Shell.Word;
}
