import type { Comment, SourceFile } from "../../language/syntax/source-file.js";
import type { Node } from "../../language/syntax/tree.js";
import type { Range } from "../../text/range.js";

/** A comment of the form `#@ name: value, value -- reason`. */
export interface Directive {
  readonly name: string;
  readonly values: readonly DirectiveValue[];
  readonly comment: Comment;
  /**
   * What it speaks of: the file, if it stands before the version line; its line, if it follows
   * code; otherwise the element after it, if there is one.
   */
  readonly scope: "file" | "line" | "element" | "nothing";
  /** The text that the scope covers. */
  readonly range: Range;
  /** The element, if that is the scope. */
  readonly node: Node | undefined;
}

/** One of a directive's comma-separated values. */
export interface DirectiveValue extends Range {
  readonly text: string;
}

/** What a directive's handler can do. */
export interface DirectiveContext {
  readonly source: SourceFile;
  /** Drops the findings of a rule, by its id or an alias, that begin within `range`. */
  readonly suppress: (rule: string, range: Range) => void;
}

/** One call of `suppress`, and what came of it. It is `idle` if the rule ran and found nothing there. */
export interface Suppression {
  readonly directive: Directive;
  readonly rule: string;
  readonly outcome: "used" | "idle" | "not run";
}

/** A kind of directive. One that only informs rules, through their context, needs no `handle`. */
export interface DirectiveHandler {
  readonly description: string;
  /** For comments of another tool's form: each match is a value, given by its first group. */
  readonly pattern?: RegExp;
  handle?(directive: Directive, context: DirectiveContext): void;
}
