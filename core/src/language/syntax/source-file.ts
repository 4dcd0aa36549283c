import type { Position } from "../../text/lines.js";
import type { Range } from "../../text/range.js";
import type { Diagnostic } from "../diagnostic.js";
import type { Document } from "./tree.js";
import type { Version } from "./versions.js";

/** A comment, from its `#` to the end of its line. A `#` in a command or string is text. */
export interface Comment extends Range {
  readonly text: string;
}

/** One token. Quotes and the brackets of placeholders and commands are punctuation. */
export interface Token extends Range {
  readonly kind: "word" | "number" | "punctuation" | "text";
  readonly text: string;
}

/** A parsed file. Its tokens, its comments and the white space between them make up its text. */
export interface SourceFile {
  /** The text without a byte-order mark. All ranges are offsets into this text. */
  readonly text: string;
  /** Whether the file starts with a byte-order mark. */
  readonly hasByteOrderMark?: boolean;
  /** The version that the file is read as. */
  readonly version: Version;
  /** After a syntax error, the tree lacks the item that holds it. */
  readonly tree: Document;
  readonly tokens: readonly Token[];
  readonly comments: readonly Comment[];
  /** The range of each line, without its line break. */
  readonly lines: readonly Range[];
  /** The syntax errors. */
  readonly diagnostics: readonly Diagnostic[];
  positionAt(offset: number): Position;
  textOf(range: Range): string;
}
