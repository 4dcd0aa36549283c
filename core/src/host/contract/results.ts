import type { Notice } from "../discovery/find-files.js";
import type { Draft } from "../../language/draft.js";
import type { Edit, FixKind, Severity } from "./rule.js";
import type { SourceFile } from "../../language/syntax/source-file.js";
import type { Range, RelatedRange } from "../../text/range.js";

/** A stretch of a file. Lines and columns count from 1, and the end is not part of it. */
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
}

/** The edits that mend a finding, sorted, with offsets into the result's `source`. */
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
  /** The file as the messages speak of it, which is after any fixes. */
  readonly source: SourceFile;
  /** The rules that ran on it. */
  readonly ruleIds: readonly string[];
  /** Why a rule was skipped or a fix was taken back. */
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

/** A finding whose place is still a pair of offsets. Only a rule's has a `messageId`. */
export interface RawFinding extends Range {
  readonly ruleId: string;
  readonly messageId?: string;
  readonly severity: Severity;
  readonly message: string;
  readonly likelyBug?: boolean;
  readonly related?: readonly RelatedRange[];
  readonly fix?: Fix;
}

export function locate(source: SourceFile, raw: RawFinding): Finding {
  const { ruleId, severity, message, related, fix } = raw;
  const { line, column, endLine, endColumn } = spanOf(source, raw);
  const finding: Draft<Finding> = { ruleId, severity, message, line, column, endLine, endColumn };
  if (raw.likelyBug) finding.likelyBug = true;
  if (related?.length)
    finding.related = related.map((note) => ({ message: note.message, ...spanOf(source, note) }));
  if (fix) finding.fix = fix;
  return finding;
}

export function countsOf(messages: readonly Finding[]): Pick<FileResult, `${Severity}Count`> {
  const counts = { error: 0, warning: 0, note: 0 };
  for (const { severity } of messages) counts[severity]++;
  return { errorCount: counts.error, warningCount: counts.warning, noteCount: counts.note };
}

function spanOf(source: SourceFile, { start, end }: Range): Span {
  const { line, column } = source.positionAt(start);
  const { line: endLine, column: endColumn } = source.positionAt(end);
  return { line, column, endLine, endColumn };
}
