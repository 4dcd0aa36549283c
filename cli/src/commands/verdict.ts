import {
  countOf,
  type CheckSettings,
  type FileResult,
  type Finding,
  type Linter,
} from "@wdl-lint/core";

export interface VerdictFlags {
  readonly quiet?: boolean;
  readonly maxWarnings?: number;
}

export interface Verdict {
  /** The results without what the user hides. Hidden findings still count against the run. */
  readonly shown: readonly FileResult[];
  readonly hasErrors: boolean;
  /** Why warnings or notes fail the run, if they do. */
  readonly reason: string | undefined;
}

/** Each file is judged by its own config. */
export async function judge(
  linter: Linter,
  results: readonly FileResult[],
  { quiet, maxWarnings = Infinity }: VerdictFlags,
): Promise<Verdict> {
  const shown: FileResult[] = [];
  const total = { warnings: 0, deniedWarnings: 0, deniedNotes: 0 };
  for (const result of results) {
    const { check } = await linter.configFor(result.filePath);
    total.warnings += result.warningCount;
    if (check.deny_warnings || check.deny_notes) total.deniedWarnings += result.warningCount;
    if (check.deny_notes) total.deniedNotes += result.noteCount;
    const kept = withoutHidden(result.messages, check, quiet);
    shown.push(kept.length === result.messages.length ? result : withMessages(result, kept));
  }
  const reasons = [
    total.deniedWarnings > 0 &&
      `warnings are denied, and the run has ${countOf(total.deniedWarnings, "warning")}`,
    total.deniedNotes > 0 &&
      `notes are denied, and the run has ${countOf(total.deniedNotes, "note")}`,
    total.warnings > maxWarnings &&
      `the run has ${countOf(total.warnings, "warning")}, and \`--max-warnings\` is ${maxWarnings}`,
  ];
  const hasErrors = results.some(({ errorCount }) => errorCount > 0);
  return { shown, hasErrors, reason: reasons.find((reason) => reason !== false) };
}

export function withoutHidden(
  findings: readonly Finding[],
  check: CheckSettings,
  quiet = false,
): Finding[] {
  const hidden =
    quiet || check.hide_warnings ? ["warning", "note"] : check.hide_notes ? ["note"] : [];
  return findings.filter(({ severity }) => !hidden.includes(severity));
}

export function withMessages(result: FileResult, messages: readonly Finding[]): FileResult {
  const counts = { errorCount: 0, warningCount: 0, noteCount: 0 };
  for (const { severity } of messages) counts[`${severity}Count`]++;
  return { ...result, ...counts, messages };
}
