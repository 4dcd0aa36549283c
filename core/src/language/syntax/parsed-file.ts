import { positionAt, splitLines, type Position } from "../../text/lines.js";
import type { Range } from "../../text/range.js";
import type { Diagnostic, Tolerance } from "../diagnostic.js";
import { tokensOf } from "./lexer/tokens.js";
import type { Comment, SourceFile, Token } from "./source-file.js";
import type { Document } from "./tree.js";
import type { Version } from "./versions.js";

/** A source file whose tokens and lines are made when they are first asked for. */
export class ParsedFile implements SourceFile {
  #tokens: Token[] | undefined;
  #lines: Range[] | undefined;

  constructor(
    readonly text: string,
    readonly version: Version,
    readonly tree: Document,
    readonly comments: readonly Comment[],
    readonly diagnostics: readonly Diagnostic[],
    /** Punctuation that only some engines accept, which the tree does not show. */
    readonly tolerances: readonly Tolerance[],
    readonly hasByteOrderMark = false,
  ) {}

  /** A file of which nothing could be parsed. */
  static refused(text: string, version: Version, diagnostics: readonly Diagnostic[]): ParsedFile {
    const tree: Document = {
      kind: "Document",
      start: 0,
      end: text.length,
      version: undefined,
      items: [],
    };
    const file = new ParsedFile(text, version, tree, [], diagnostics, []);
    file.#tokens = [];
    return file;
  }

  get tokens(): readonly Token[] {
    return (this.#tokens ??= tokensOf(this.text, this.version));
  }

  get lines(): readonly Range[] {
    return (this.#lines ??= splitLines(this.text));
  }

  positionAt(offset: number): Position {
    return positionAt(this.lines, offset);
  }

  textOf(range: Range): string {
    return this.text.slice(range.start, range.end);
  }
}
