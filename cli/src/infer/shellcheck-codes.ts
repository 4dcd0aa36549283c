import { isFollowed, type Decision } from "./decision.js";
import { COMMANDS, countPlaces } from "./scopes.js";
import { isAdjustable, type Survey } from "./survey.js";

const RULE = "ShellCheck";

/** Excludes the codes that much of the repository gets, unless they are likely bugs or errors. */
export function inferShellCheckCodes(survey: Survey): Decision[] {
  if (!isAdjustable(survey, RULE)) return [];
  const files = survey.files.filter(({ ruleIds }) => ruleIds.includes(RULE));
  if (
    files.length < survey.files.length &&
    !files.some(({ context }) => context.model.tasks.size)
  ) {
    const evidence = ["It could not run, so nothing is known about its findings."];
    return [{ name: RULE, evidence, setting: "keep" }];
  }
  const all = files.flatMap(({ findings }) => findings.filter(({ ruleId }) => ruleId === RULE));
  const serious = new Set(
    all.filter(({ likelyBug, severity }) => likelyBug ?? severity === "error").map(codeOf),
  );
  const evidence: string[] = [];
  const excluded: number[] = [];
  for (const [code, { message }] of new Map(all.map((finding) => [codeOf(finding), finding]))) {
    if (code === undefined || serious.has(code)) continue;
    const { exceptions, total } = countPlaces(files, COMMANDS, ({ findings }) =>
      findings
        .filter((finding) => finding.ruleId === RULE && codeOf(finding) === code)
        .map(({ start }) => start),
    );
    if (isFollowed(exceptions, total)) continue;
    evidence.push(`${exceptions} of ${total} commands get: ${message}`);
    excluded.push(code);
  }
  if (excluded.length === 0) return [];
  return [{ name: RULE, evidence, setting: { exclude_codes: excluded.sort((a, b) => a - b) } }];
}

/** The rule's messages end with the code, as in "(SC2086)". */
function codeOf({ message }: { readonly message: string }): number | undefined {
  const digits = [...message.matchAll(/\bSC(\d{4})\b/g)].at(-1)?.[1];
  return digits === undefined ? undefined : Number(digits);
}
