import { parse } from "../../../language/syntax/parse.js";
import type { SourceFile } from "../../../language/syntax/source-file.js";
import { positionAt, splitLines, type Position } from "../../../text/lines.js";
import type { Range } from "../../../text/range.js";

/** The source of a cached result. A report needs only its lines, so it is parsed on demand. */
export class UnparsedFile implements SourceFile {
  #parsed: SourceFile | undefined;
  #lines: Range[] | undefined;

  constructor(readonly text: string) {}

  get version(): SourceFile["version"] {
    return this.#source.version;
  }

  get tree(): SourceFile["tree"] {
    return this.#source.tree;
  }

  get tokens(): SourceFile["tokens"] {
    return this.#source.tokens;
  }

  get comments(): SourceFile["comments"] {
    return this.#source.comments;
  }

  get diagnostics(): SourceFile["diagnostics"] {
    return this.#source.diagnostics;
  }

  get lines(): readonly Range[] {
    return (this.#lines ??= splitLines(this.text));
  }

  get #source(): SourceFile {
    return (this.#parsed ??= parse(this.text));
  }

  positionAt(offset: number): Position {
    return positionAt(this.lines, offset);
  }

  textOf(range: Range): string {
    return this.text.slice(range.start, range.end);
  }
}
