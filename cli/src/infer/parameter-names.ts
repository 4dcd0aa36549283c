import { isFollowed, NEEDED, type Decision } from "./decision.js";
import { countPlaces, FILES } from "./scopes.js";
import { isAdjustable, offsetsOf, type Survey } from "./survey.js";

/** Allows prefixes such as `input_`, and very short names, if the repository uses them. */
export function inferParameterNames(survey: Survey): Decision[] {
  return [...inferFor(survey, "InputName", "input"), ...inferFor(survey, "OutputName", "output")];
}

function inferFor(survey: Survey, name: string, role: "input" | "output"): Decision[] {
  if (!isAdjustable(survey, name)) return [];
  const evidence: string[] = [];
  const options: Record<string, unknown> = {};
  for (const [messageId, what, option, value] of [
    ["prefix", `a name like \`${role}_bam\``, "check_prefixes", false],
    ["short", "a name of one or two letters", "min_length", 0],
  ] as const) {
    const counts = countPlaces(survey.files, FILES, (file) => offsetsOf(file, name, [messageId]));
    if (counts.exceptions === 0) continue;
    evidence.push(`${counts.exceptions} of ${counts.total} files have an ${role} with ${what}.`);
    if (!isFollowed(counts, NEEDED.avoidance)) options[option] = value;
  }
  if (evidence.length === 0) return [];
  return [{ name, evidence, setting: Object.keys(options).length > 0 ? options : "keep" }];
}
