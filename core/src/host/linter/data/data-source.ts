import type { Diagnostic } from "../../../language/diagnostic.js";
import { ParsedFile } from "../../../language/syntax/parsed-file.js";
import { NEWEST_VERSION } from "../../../language/syntax/versions.js";

/** The source of a result for a file that is not WDL. It has lines, and an empty tree. */
export class DataSource extends ParsedFile {
  constructor(text: string, diagnostics: readonly Diagnostic[]) {
    const tree = {
      kind: "Document",
      start: 0,
      end: text.length,
      version: undefined,
      items: [],
    } as const;
    super(text, NEWEST_VERSION, tree, [], diagnostics, []);
  }

  override get tokens(): [] {
    return [];
  }
}
