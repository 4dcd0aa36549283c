import type { Draft } from "../../language/draft.js";
import type { SourceFile } from "../../language/syntax/source-file.js";
import type { Suggestion } from "../../text/edit.js";
import type { Range, RelatedRange } from "../../text/range.js";
import type { FileResult, Finding, Fix, Severity, Span } from "../contract/results.js";

/** A finding whose place is still a pair of offsets. Only a rule's has a `messageId`. */
export interface RawFinding extends Range {
  readonly ruleId: string;
  readonly messageId?: string;
  readonly severity: Severity;
  readonly message: string;
  readonly likelyBug?: boolean;
  readonly related?: readonly RelatedRange[];
  readonly fix?: Fix;
  readonly suggestions?: readonly Suggestion[];
}

export function locate(source: SourceFile, raw: RawFinding): Finding {
  const { ruleId, severity, message, related, fix, suggestions } = raw;
  const { line, column, endLine, endColumn } = spanOf(source, raw);
  const finding: Draft<Finding> = { ruleId, severity, message, line, column, endLine, endColumn };
  if (raw.likelyBug) finding.likelyBug = true;
  if (related?.length)
    finding.related = related.map((note) => ({ message: note.message, ...spanOf(source, note) }));
  if (fix) finding.fix = fix;
  if (suggestions?.length) finding.suggestions = suggestions;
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
