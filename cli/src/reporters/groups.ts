import { ERROR_CODES, type FileResult, type Finding } from "@wdl-lint/core";

/** A finding with the file that it is in. */
export interface Entry {
  readonly file: Pick<FileResult, "filePath" | "source">;
  readonly finding: Finding;
}

/** The findings of a run, in the order in which reports for people show them. */
export interface Groups {
  /** These come before the errors, because one broken file can cause hundreds of errors. */
  readonly bugs: readonly Entry[];
  /** The errors that are not marked as likely bugs. */
  readonly errors: readonly Entry[];
  readonly others: readonly Entry[];
}

export function groupsOf(results: readonly FileResult[]): Groups {
  const bugs: Entry[] = [];
  const errors: Entry[] = [];
  const others: Entry[] = [];
  for (const file of results) {
    for (const finding of file.messages) {
      const group = finding.likelyBug ? bugs : finding.severity === "error" ? errors : others;
      group.push({ file, finding });
    }
  }
  const byUrgency = (a: Entry, b: Entry): number => rankOf(a.finding) - rankOf(b.finding);
  return { bugs: bugs.sort(byUrgency), errors: errors.sort(byUrgency), others };
}

/** A broken import usually repeats an error in another file, so it comes after that error. */
function rankOf({ ruleId, severity }: Finding): number {
  if (severity !== "error") return 3;
  if (!Object.hasOwn(ERROR_CODES, ruleId)) return 2;
  return ruleId === "BrokenImport" ? 1 : 0;
}

/** The entries of each rule, with the rules in the order of their first entries. */
export function byRule(entries: readonly Entry[]): Map<string, Entry[]> {
  const rules = new Map<string, Entry[]>();
  for (const entry of entries) {
    const earlier = rules.get(entry.finding.ruleId);
    if (earlier) earlier.push(entry);
    else rules.set(entry.finding.ruleId, [entry]);
  }
  return rules;
}
