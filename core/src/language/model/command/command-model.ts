import type { CommandSection, Expression, Placeholder } from "../../syntax/tree.js";
import type { Range } from "../../../text/range.js";
import type { Type } from "../types/types.js";
import type { CommandFiles } from "./file-model.js";
import type * as Shell from "./shell.js";

export type * from "./file-model.js";

/** The character that stands for a placeholder or an expansion in the texts of a `CommandModel`. */
export const HOLE = "\ufffc";

/** Text that is derived from part of a WDL file. */
export interface MappedText {
  readonly text: string;
  /** Converts a range of `text` to a range of the WDL file. */
  rangeInFile(range: Range): Range;
}

/**
 * What a task's command does, as far as its text shows. `text` is the script that Bash gets: the
 * common indentation is removed, and each placeholder is one `HOLE`.
 */
export interface CommandModel extends MappedText {
  readonly section: CommandSection;
  /**
   * Whether the tree can be trusted. It is partial if the script is `invalid`, or is `dynamic`,
   * which means that placeholders supply some of its syntax. It is empty if the script is `foreign`
   * (its `#!` line names another language) or `too-complex` (far larger or deeper than real ones).
   */
  readonly status: "parsed" | "invalid" | "dynamic" | "foreign" | "too-complex";
  /** The first syntax error of an `invalid` script. */
  readonly error: (Range & { readonly message: string }) | undefined;
  readonly tree: Shell.Block;
  /** Every statement at any depth, in source order. A statement comes before those inside it. */
  readonly statements: readonly Shell.Statement[];
  /** The simple commands among `statements`. */
  readonly commands: readonly Shell.Command[];
  /** Every word at any depth, in source order. */
  readonly words: readonly Shell.Word[];
  /** The placeholders of the section, in source order. */
  readonly placeholders: ReadonlyMap<Placeholder, CommandPlaceholder>;
  /** Each place that sets or reads a shell variable, in the order in which Bash reaches them. */
  readonly variables: readonly VariableUse[];
  /** The programs in other languages that the script contains. */
  readonly programs: readonly EmbeddedProgram[];
  /** The working directories of the script, and the files that it reads and writes. */
  readonly files: CommandFiles;
  /** The long names of the `set` and `shopt` options that are on when `statement` runs. */
  optionsAt(statement: Shell.Statement): ReadonlySet<string>;
}

/** Text in which each expression stands for a value that is known only at run time. */
export type TextForm = readonly (string | Expression)[];

/** A placeholder, with what is known about the text that it inserts. */
export interface CommandPlaceholder {
  readonly node: Placeholder;
  /** The type of its expression. */
  readonly type: Type;
  readonly quoting: Shell.Quoting | "comment";
  /** The word that it is a part of. */
  readonly word: Shell.Word | undefined;
  /**
   * The forms that its text can take. An input has its own unknown value and the forms of its
   * default. A joined array has a form with one element and a form with two.
   */
  readonly forms: readonly TextForm[];
  /** All its possible texts, if they are constant. */
  readonly values: readonly string[] | undefined;
  /** Whether it is an optional, has an empty form, or joins an array that may be empty. */
  readonly canBeEmpty: boolean;
  /** Whether one of its forms has white space between two words. */
  readonly canBeSeveralWords: boolean;
}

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
