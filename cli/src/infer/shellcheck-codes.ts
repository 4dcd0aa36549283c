import type { Finding } from "@wdl-lint/core";
import { FEWEST_EXCEPTIONS, isFollowed, type Counts, type Decision } from "./decision.js";
import { COMMANDS, countPlaces } from "./scopes.js";
import { isAdjustable, type Survey } from "./survey.js";

const RULE = "ShellCheck";

/** The codes that can be excluded: advice on quoting, and on more idiomatic ways to write Bash. */
const STYLE_CODES = new Set([
  2001, 2002, 2003, 2004, 2005, 2006, 2009, 2010, 2012, 2013, 2035, 2046, 2059, 2086, 2116, 2126,
  2129, 2155, 2162, 2181, 2196, 2197, 2206, 2207, 2219, 2231, 2236, 2237,
]);

/**
 * If the repository does not follow ShellCheck's style advice, this excludes the codes that recur.
 * Rare codes stay on, and so does every code that is a likely bug or an error.
 */
export function inferShellCheckCodes(survey: Survey): Decision[] {
  if (!isAdjustable(survey, RULE)) return [];
  const withTasks = survey.files.filter(({ context }) => context.model.tasks.size > 0);
  const files = withTasks.filter(({ ruleIds }) => ruleIds.includes(RULE));
  if (files.length === 0 && withTasks.length > 0) {
    const evidence = ["It could not run, so nothing is known about its findings."];
    return [{ name: RULE, evidence, setting: "keep" }];
  }

  const all = files.flatMap(({ findings }) => findings.filter(({ ruleId }) => ruleId === RULE));
  const advice = new Map(all.map((finding) => [codeOf(finding), finding.message]));
  for (const finding of all) {
    const code = codeOf(finding);
    if (finding.likelyBug || finding.severity === "error" || !STYLE_CODES.has(code))
      advice.delete(code);
  }
  const commandsWith = (isMeant: (code: number) => boolean): Counts =>
    countPlaces(files, COMMANDS, ({ findings }) =>
      findings
        .filter((finding) => finding.ruleId === RULE && isMeant(codeOf(finding)))
        .map(({ start }) => start),
    );
  const overall = commandsWith((code) => advice.has(code));
  if (overall.exceptions === 0) return [];
  const figures = `${overall.exceptions} of ${overall.total} commands do not follow its style advice.`;
  const recurring = [...advice]
    .map(([code, message]) => ({
      code,
      message,
      count: commandsWith((other) => other === code).exceptions,
    }))
    .filter(({ count }) => count >= FEWEST_EXCEPTIONS)
    .sort((a, b) => b.count - a.count);
  if (isFollowed(overall) || recurring.length === 0)
    return [{ name: RULE, evidence: [figures], setting: "keep" }];
  const evidence = [
    `${figures} These codes recur:`,
    ...recurring.map(({ count, message }) => `- in ${count} commands: ${message}`),
  ];
  return [{ name: RULE, evidence, setting: { exclude_codes: recurring.map(({ code }) => code) } }];
}

/** The rule's messages end with the code, as in "(SC2086)". */
function codeOf({ message }: Finding): number {
  return Number([...message.matchAll(/\bSC(\d{4})\b/g)].at(-1)?.[1] ?? 0);
}
