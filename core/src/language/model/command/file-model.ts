import type { Expression } from "../../syntax/tree.js";
import type * as Shell from "./shell.js";

/**
 * A path or other text, parts of which may be known only at run time.
 *
 * - Each such value is one character, which `CommandFiles.valueFor` describes. The same value is the
 *   same character in the command and in the outputs, so equal patterns name the same file.
 * - `HOLE` is text about which nothing is known. Two of them need not be equal.
 * - `*` is any wildcard of a glob.
 */
export type PathPattern = string;

/**
 * What a command does with files, as far as its text shows.
 *
 * A list of patterns holds alternatives: the branches of a condition, the words of a `for` loop, or
 * an input followed by its default. Paths are normalized, and relative to the directory in which the
 * command starts, which is `.`. The body of a loop is described by its first pass.
 */
export interface CommandFiles {
  /** In the order in which Bash reaches them. A function's are listed where it is defined. */
  readonly accesses: readonly FileAccess[];
  /** The working directory when a statement starts, if it is certain. */
  directoryAt(statement: Shell.Statement): PathPattern | undefined;
  /** The texts that a word can expand to. */
  textsOf(word: Shell.Word): readonly PathPattern[];
  /** The paths that a text names in a statement's working directory. */
  resolve(text: PathPattern, statement: Shell.Statement): readonly PathPattern[];
  /** The paths that an expression of the task names, such as the value of an output. */
  pathsOf(expression: Expression): readonly PathPattern[];
  /** The value that a character of a pattern stands for. Literal characters have none. */
  valueFor(character: string): PathValue | undefined;
}

/** One effect of a statement on one file or directory. */
export interface FileAccess {
  /**
   * `write` creates or replaces a file; `cp`, `mv` and `link` may create a whole directory. `enter`
   * changes the working directory. `unknown` is a program that may also write files that are not
   * listed, and its paths are the directory that it works in. Later releases may add kinds.
   */
  readonly kind: "read" | "write" | "append" | "link" | "mkdir" | "remove" | "enter" | "unknown";
  readonly paths: readonly PathPattern[];
  readonly statement: Shell.Statement;
  /** The word that the path comes from: an operand, or the target of a redirection. */
  readonly word: Shell.Word | undefined;
  /** The file that is copied, moved or linked to `paths`. */
  readonly origins?: readonly PathPattern[];
}

/** A value in a `PathPattern`. */
export interface PathValue {
  /**
   * - `file`: the absolute path of a localized `File` or `Directory`.
   * - `input`: any other input of the task, or a member of one.
   * - `basename`: the name of such a `File` or `Directory`, without its directory.
   * - `name`: a computed text without a `/`, such as the base name of a loop's variable.
   * - `computed`: any other text, such as the output of a program.
   */
  readonly kind: "file" | "input" | "basename" | "name" | "computed";
  /** How to show it in a message, such as `~{prefix}` or `$name`. */
  readonly text: string;
  /** Set for a `basename` that is not a `stem`: the `file` value that it is the name of. */
  readonly file?: PathPattern;
  /** Set if this is another value without a suffix, as `basename(bam, ".bam")` is. */
  readonly stem?: { readonly of: PathPattern; readonly suffix: string };
}
