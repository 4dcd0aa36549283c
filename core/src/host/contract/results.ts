import type { SourceFile } from "../../language/syntax/source-file.js";
import type { Edit, Suggestion } from "../../text/edit.js";

/** An error is invalid WDL, a warning is likely trouble, and a note is a matter of style. */
export type Severity = "error" | "warning" | "note";

/** A safe fix changes neither behaviour, nor a public name, nor the words of a comment. */
export type FixKind = "safe" | "unsafe";

/** A part of a file. Lines and columns start at 1, and the end is not part of it. */
export interface Span {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** An error of the checker, or what a rule reports. */
export interface Finding extends Span {
  /** The rule's id, or the error's code. */
  readonly ruleId: string;
  readonly severity: Severity;
  readonly message: string;
  /** Set if the rule marks this finding as a likely bug. The checker's errors do not have it. */
  readonly likelyBug?: true;
  /** Other places in the same file that help to explain it. */
  readonly related?: readonly (Span & { readonly message: string })[];
  readonly fix?: Fix;
  /** Alternative changes for the user to choose from, with offsets into the result's `source`. */
  readonly suggestions?: readonly Suggestion[];
}

/** The edits that fix a finding, sorted, with offsets into the result's `source`. */
export interface Fix {
  readonly kind: FixKind;
  readonly edits: readonly Edit[];
}

/** The findings of one file, in the order of the source. */
export interface FileResult {
  readonly filePath: string;
  readonly errorCount: number;
  readonly warningCount: number;
  readonly noteCount: number;
  readonly messages: readonly Finding[];
  /** The text that the messages refer to, which is the text after any fixes. */
  readonly source: SourceFile;
  /** The rules that ran on it. */
  readonly ruleIds: readonly string[];
  /** Why a rule was skipped or a fix was undone. */
  readonly notices: readonly string[];
  /** Set if fixes changed the text. The linter itself writes nothing. */
  readonly fixed?: Fixed;
}

/** What fixing made of a file. */
export interface Fixed {
  readonly count: number;
  readonly originalText: string;
  readonly originalBytes: Uint8Array;
  /** The new text in the original's encoding. */
  readonly bytes: Uint8Array;
}

/** The outcome of linting some paths. */
export interface LintReport {
  /** One for each file, clean files too, sorted by path. */
  readonly results: readonly FileResult[];
  readonly notices: readonly Notice[];
}

/** A message about the paths or the set-up. A failure means that some files were not checked. */
export interface Notice {
  readonly message: string;
  readonly isFailure: boolean;
}

/** The files that some paths stand for. */
export interface FoundFiles {
  readonly files: readonly string[];
  readonly notices: readonly Notice[];
}

/** Which baseline to apply, and whether to change it. */
export interface BaselineOptions {
  /**
   * The baseline's file. By default, the nearest `.wdllint-baseline.json` above the working
   * directory applies. Without `update`, the nearest one above each linted file applies too.
   */
  readonly path?: string;
  /** `write` accepts all findings. `prune` only removes the findings that were fixed. */
  readonly update?: "write" | "prune";
}

/** What a baseline leaves of some results. */
export interface BaselineOutcome {
  /** The results without the findings that the baseline accepts. */
  readonly results: readonly FileResult[];
  /** How many of the baseline's findings no longer occur. */
  readonly fixedCount: number;
  /** With `update`, the new text of the file and the number of findings in it. You must write it. */
  readonly updated?: { readonly path: string; readonly text: string; readonly count: number };
}
