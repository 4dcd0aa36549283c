import type { Diagnostic, Tolerance } from "../diagnostic.js";
import { positionAt, splitLines, type Position } from "../text/lines.js";
import type { Range } from "../text/range.js";
import { unpackTokens } from "./lexer/packed-tokens.js";
import type { Comment, SourceFile, Token } from "./source-file.js";
import type { Document } from "./tree.js";
import type { Version } from "./versions.js";

/** A source file whose tokens and lines are made when they are first asked for. */
export class ParsedFile implements SourceFile {
  #tokens: Int32Array | Token[];
  #lines: Range[] | undefined;

  constructor(
    readonly text: string,
    readonly version: Version,
    readonly tree: Document,
    packedTokens: Int32Array,
    readonly comments: readonly Comment[],
    readonly diagnostics: readonly Diagnostic[],
    /** Punctuation that only some engines accept, which the tree does not show. */
    readonly tolerances: readonly Tolerance[],
  ) {
    this.#tokens = packedTokens;
  }

  /** A file of which nothing could be parsed. */
  static refused(text: string, version: Version, diagnostics: readonly Diagnostic[]): ParsedFile {
    const tree: Document = {
      kind: "Document",
      start: 0,
      end: text.length,
      version: undefined,
      items: [],
    };
    return new ParsedFile(text, version, tree, new Int32Array(), [], diagnostics, []);
  }

  get tokens(): readonly Token[] {
    if (!Array.isArray(this.#tokens)) this.#tokens = unpackTokens(this.#tokens, this.text);
    return this.#tokens;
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
