import type { Notice } from "../discovery/find-files.js";
import type { Severity } from "../plugins/rule.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Range, RelatedRange } from "../text/range.js";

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
  /** Other places in the same file that help to explain it. */
  readonly related?: readonly (Span & { readonly message: string })[];
}

/** The findings of one file, in the order of the source. */
export interface FileResult {
  readonly filePath: string;
  readonly errorCount: number;
  readonly warningCount: number;
  readonly noteCount: number;
  readonly messages: readonly Finding[];
  readonly source: SourceFile;
}

/** The outcome of linting some paths. */
export interface LintReport {
  /** One for each file, clean files too, sorted by path. */
  readonly results: readonly FileResult[];
  readonly notices: readonly Notice[];
}

/** A finding whose place is still a pair of offsets. */
export interface RawFinding extends Range {
  readonly ruleId: string;
  readonly messageId?: string;
  readonly severity: Severity;
  readonly message: string;
  readonly related?: readonly RelatedRange[];
}

export function resultOf(
  filePath: string,
  source: SourceFile,
  findings: readonly RawFinding[],
): FileResult {
  const messages = findings.map(({ ruleId, severity, message, related, ...range }): Finding => {
    const finding = { ruleId, severity, message, ...spanOf(source, range) };
    if (!related?.length) return finding;
    return {
      ...finding,
      related: related.map((note) => ({ message: note.message, ...spanOf(source, note) })),
    };
  });
  const count = (wanted: Severity): number =>
    messages.filter(({ severity }) => severity === wanted).length;
  return {
    filePath,
    errorCount: count("error"),
    warningCount: count("warning"),
    noteCount: count("note"),
    messages,
    source,
  };
}

function spanOf(source: SourceFile, { start, end }: Range): Span {
  const { line, column } = source.positionAt(start);
  const { line: endLine, column: endColumn } = source.positionAt(end);
  return { line, column, endLine, endColumn };
}
