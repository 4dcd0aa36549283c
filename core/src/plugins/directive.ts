import type { Comment } from "../syntax/source-file.js";
import type { Node } from "../syntax/tree.js";
import type { Range } from "../text/range.js";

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
  /** Drops the findings of a rule that begin within `range`. */
  readonly suppress: (ruleId: string, range: Range) => void;
}

/** A kind of directive. One that only informs rules, through their context, needs no `handle`. */
export interface DirectiveHandler {
  readonly description: string;
  handle?(directive: Directive, context: DirectiveContext): void;
}
