// The Bash tree of a command. Every range is a range of the WDL file, and later releases may add
// kinds of statement and of word part.
import type { Placeholder } from "../../syntax/tree.js";
import type { Range } from "../../../text/range.js";

/** A list of statements: the script, a condition, a body, or the inside of `$(…)` or `<(…)`. */
export interface Block {
  readonly kind: "Block";
  readonly role: "script" | "condition" | "body" | "substitution" | "process";
  readonly statements: readonly Statement[];
  /** For a substitution, this is the statement whose word contains it. */
  readonly parent: Statement | undefined;
}

/** Anything that Bash runs. */
export type Statement =
  Command | Pipeline | AndOr | If | Loop | Case | FunctionDefinition | Group | Test | Arithmetic;

interface StatementOf<Kind extends string> extends Range {
  readonly kind: Kind;
  readonly parent: Block | Pipeline | AndOr;
  readonly redirects: readonly Redirect[];
  /** Whether it ends with `&`. */
  readonly isBackground: boolean;
}

/** A simple command. One that only assigns or redirects has no words. */
export interface Command extends StatementOf<"Command"> {
  /** The program and its arguments. */
  readonly words: readonly Word[];
  /** The assignments before the program, and those given to `export`, `local` or `declare`. */
  readonly assignments: readonly Assignment[];
}

/** `a | b`, or a single statement after `!` or `time`. */
export interface Pipeline extends StatementOf<"Pipeline"> {
  readonly statements: readonly Statement[];
  /** Each `|` or `|&`. */
  readonly pipes: readonly Range[];
  readonly isNegated: boolean;
}

/** `a && b || c`. */
export interface AndOr extends StatementOf<"AndOr"> {
  readonly statements: readonly Statement[];
  readonly operators: readonly ("&&" | "||")[];
}

/** `if`, with its `elif` and `else` branches. Only `else` has no condition. */
export interface If extends StatementOf<"If"> {
  readonly branches: readonly { readonly condition: Block | undefined; readonly body: Block }[];
}

/** `for` or `select`, which have words, or `while` or `until`, which have a condition. */
export interface Loop extends StatementOf<"Loop"> {
  readonly variable: Word | undefined;
  readonly words: readonly Word[];
  readonly condition: Block | undefined;
  readonly body: Block;
}

/** `case word in … esac`. */
export interface Case extends StatementOf<"Case"> {
  readonly word: Word;
  readonly branches: readonly { readonly patterns: readonly Word[]; readonly body: Block }[];
}

/** `name() { … }`. */
export interface FunctionDefinition extends StatementOf<"FunctionDefinition"> {
  readonly name: string;
  readonly body: Block;
}

/** `{ …; }`, or the subshell `( … )`. */
export interface Group extends StatementOf<"Group"> {
  readonly isSubshell: boolean;
  readonly body: Block;
}

/** `[[ … ]]`. The `[` and `test` programs are simple commands. */
export interface Test extends StatementOf<"Test"> {
  /** The conditions that `&&`, `||` and `!` combine. */
  readonly conditions: readonly Condition[];
}

/** `-f path`, `a == b`, or a single word, which has no operator. */
export interface Condition extends Range {
  readonly operator: string | undefined;
  readonly operands: readonly Word[];
}

/** `(( … ))`. */
export interface Arithmetic extends StatementOf<"Arithmetic"> {
  readonly operands: readonly Word[];
}

/** `name=value`, `name+=value` or `name=(a b)`. */
export interface Assignment extends Range {
  readonly name: string;
  readonly values: readonly Word[];
  readonly isAppend: boolean;
}

/** `2> log`, `<<< text` or a here-document. */
export interface Redirect extends Range {
  readonly operator: string;
  /** The number before the operator, if one is written. */
  readonly descriptor: number | undefined;
  /** The file, the here-string, or the body of the here-document. */
  readonly target: Word | undefined;
}

/** One word, or the body of a here-document. */
export interface Word extends Range {
  readonly role: WordRole;
  readonly parts: readonly Part[];
  /** The text without quotes and escapes. Each part that is not literal is the character `HOLE`. */
  readonly text: string;
  readonly parent: Statement;
}

/** What a word is for. Bash splits only a `program`, `argument`, `element` or `file` at spaces. */
export type WordRole =
  | "program"
  | "argument"
  /** An element of an array or of a `for` list. */
  | "element"
  /** The target of a redirection. */
  | "file"
  /** The value of an assignment, a here-string, or the word after `case`. */
  | "value"
  /** The body of a here-document. */
  | "document"
  /** An operand in `[[ … ]]`. */
  | "test"
  | "arithmetic"
  /** A `case` pattern, a loop's variable, or an operand in `${…}`. */
  | "other";

/** The quotes around a part. `document` expands variables, and `literal-document` does not. */
export type Quoting = "none" | "double" | "single" | "document" | "literal-document";

/** A part of a word. */
export type Part = Literal | PlaceholderPart | Variable | Substitution | ArithmeticExpansion;

interface PartOf<Kind extends string> extends Range {
  readonly kind: Kind;
  readonly quoting: Quoting;
}

/** Plain text, which may be a glob if it is not quoted. The range does not include the quotes. */
export interface Literal extends PartOf<"Literal"> {
  readonly value: string;
}

/** A WDL placeholder. */
export interface PlaceholderPart extends PartOf<"Placeholder"> {
  readonly node: Placeholder;
}

/** `$name`, `${name:-default}`, or a name in arithmetic. */
export interface Variable extends PartOf<"Variable"> {
  readonly name: string;
  /** What follows the name, such as `:-` or `%`. A name that arithmetic assigns to has `=`. */
  readonly operator: string | undefined;
  /** The index, and the words after the operator. */
  readonly operands: readonly Word[];
}

/** `$(…)`, a command in backticks, `<(…)` or `>(…)`. */
export interface Substitution extends PartOf<"Substitution"> {
  readonly body: Block;
}

/** `$(( … ))`. */
export interface ArithmeticExpansion extends PartOf<"ArithmeticExpansion"> {
  readonly operands: readonly Word[];
}
