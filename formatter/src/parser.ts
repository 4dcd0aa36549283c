import {
  nextCode,
  parse,
  type Comment,
  type Document,
  type Range,
  type SourceFile,
} from "@wdl-lint/core";
import type { Parser, ParserOptions } from "prettier";
import { sizesOf, type WdlOptions } from "./options.js";

/** The tree as the printer holds it. */
export interface Root extends Document {
  readonly source: SourceFile;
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
    Object.assign(options, sizesOf(options));
    return rootOf(parse(text));
  },
};

/** The root with the comments that have yet to be attached, which is where Prettier looks for them. */
export function rootOf(source: SourceFile): Root & { readonly comments: Comment[] } {
  const [error] = source.diagnostics;
  if (error) throw new WdlSyntaxError(error.message, source.positionAt(error.start));
  return { ...source.tree, source, comments: source.comments.map((comment) => ({ ...comment })) };
}
