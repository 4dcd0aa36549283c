import { withoutMark } from "../../text/decode.js";
import { findMergeConflict, MERGE_CONFLICT } from "../../text/merge-conflict.js";
import type { Diagnostic } from "../diagnostic.js";
import { LIMITS, TOO_LARGE } from "../limits.js";
import { lexAsDeclared } from "./declared-version.js";
import { ParsedFile } from "./parsed-file.js";
import { DocumentGrammar } from "./parser/document-grammar.js";
import { LimitExceeded } from "./refusals.js";
import type { SourceFile } from "./source-file.js";
import { NEWEST_VERSION } from "./versions.js";

let grammar: DocumentGrammar | undefined;

/** Parses WDL of any version. It reads no imports and never throws: see the `diagnostics`. */
export function parse(text: string): SourceFile {
  return parseFile(text);
}

export function parseFile(markedText: string, development = NEWEST_VERSION): ParsedFile {
  const text = withoutMark(markedText);
  const diagnostics: Diagnostic[] = [];
  try {
    if (text.length > LIMITS.fileBytes) throw new LimitExceeded(0, `this file is ${TOO_LARGE}`);
    const { version, lexed } = lexAsDeclared(text, development);
    diagnostics.push(...lexed.diagnostics.slice(0, LIMITS.syntaxErrors));
    grammar ??= new DocumentGrammar();
    const { tree, tolerances } = grammar.parse(text, lexed, diagnostics);
    diagnostics.sort((a, b) => a.start - b.start);
    const conflict = diagnostics.length > 0 && findMergeConflict(text);
    if (conflict) {
      const cause = { code: "SyntaxError", message: MERGE_CONFLICT, ...conflict } as const;
      return ParsedFile.refused(text, version, [cause]);
    }
    return new ParsedFile(
      text,
      version,
      tree,
      lexed.comments,
      diagnostics,
      tolerances,
      text !== markedText,
    );
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    const start = error.offset;
    const end = Math.min(start + 1, text.length);
    diagnostics.push({ code: "LimitExceeded", message: error.message, start, end });
    return ParsedFile.refused(text, NEWEST_VERSION, diagnostics);
  }
}
