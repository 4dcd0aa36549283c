import {
  nextCode,
  parse,
  type Comment,
  type Document,
  type Range,
  type SourceFile,
} from "@wdl-lint/core";
import type { Parser, ParserOptions } from "prettier";
import { SIZES, type WdlOptions } from "./options.js";

/** The tree as Prettier holds it: it looks for the comments on the root. */
export interface Root extends Document {
  readonly source: SourceFile;
  readonly comments: Comment[];
}

/** A file that cannot be formatted. `loc` is where Prettier looks for the place. */
export class WdlSyntaxError extends SyntaxError {
  readonly loc: { readonly start: { readonly line: number; readonly column: number } };

  constructor(
    readonly reason: string,
    start: { readonly line: number; readonly column: number },
  ) {
    super(`${reason} (${start.line}:${start.column})`);
    this.loc = { start };
  }
}

function hasPragma(text: string, names: string): boolean {
  return new RegExp(`^[ \\t]*#+[ \\t]*@(?:${names})[ \\t]*$`, "m").test(
    text.slice(0, nextCode(text, 0)),
  );
}

/** Prettier's parser for WDL. It reads no imports. */
export const parser: Parser<Range> = {
  astFormat: "wdl",
  locStart: ({ start }) => start,
  locEnd: ({ end }) => end,
  hasPragma: (text) => hasPragma(text, "format|prettier"),
  hasIgnorePragma: (text) => hasPragma(text, "noformat|noprettier"),
  parse(text, options: ParserOptions<Range> & WdlOptions): Root {
    const sizes = SIZES[options.wdlStyle ?? "stjude"];
    options.tabWidth ||= sizes.tabWidth;
    options.printWidth ||= sizes.printWidth;
    const source = parse(text);
    const [error] = source.diagnostics;
    if (error) throw new WdlSyntaxError(error.message, source.positionAt(error.start));
    return { ...source.tree, source, comments: source.comments.map((comment) => ({ ...comment })) };
  },
};
