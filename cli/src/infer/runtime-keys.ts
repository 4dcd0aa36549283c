import { nearestName, sectionOf } from "@wdl-lint/core";
import { createLinter } from "../create-linter.js";
import type { Decision } from "./decision.js";
import { isAdjustable, type Survey } from "./survey.js";

const RULE = "ExpectedRuntimeKeys";

/** The keys that most tasks set. A name that resembles one of them is probably a mistake. */
const COMMON_KEYS = (
  "docker container cpu memory disks gpu preemptible maxRetries returnCodes " +
  "continueOnReturnCode bootDiskSizeGb zones"
).split(" ");

/** Cromwell's configurations for clusters define these, although they resemble standard keys. */
const SIZE = /^(?:memory|disk)_[mg]b$/;

/** Allows the runtime keys that the repository's own back end reads, but never a misspelled one. */
export async function inferRuntimeKeys(survey: Survey): Promise<Decision[]> {
  if (!isAdjustable(survey, RULE)) return [];
  const { uses, flagged, sections } = countKeys(survey);
  const unknown = await unknownAmong([...uses.keys()]);
  const evidence: string[] = [];
  const allowed: string[] = [];
  // The more common of two similar keys is the one that was meant.
  for (const [key, count] of [...uses].sort(([, a], [, b]) => b - a)) {
    if (!unknown.has(key)) continue;
    const figures = `${count} of ${sections} runtime sections set \`${key}\``;
    const meant = misspellingOf(key, COMMON_KEYS) ?? typoOf(key, count, allowed, uses);
    if (meant !== undefined) {
      evidence.push(`${figures}. It is not allowed, because it looks like \`${meant}\`.`);
    } else if (flagged.has(key) || unknown.get(key) === "misspelled") {
      evidence.push(`${figures}. It is not allowed, because it looks like a mistake.`);
    } else if (count === 1 && sections > 1) {
      evidence.push(`${figures}. It is not allowed, because one use is not a convention.`);
    } else {
      evidence.push(`${figures}.`);
      allowed.push(key);
    }
  }
  if (evidence.length === 0) return [];
  const setting = allowed.length > 0 ? { allowed_runtime_keys: allowed } : "keep";
  return [{ name: RULE, evidence, setting }];
}

function countKeys({ files }: Survey): {
  uses: Map<string, number>;
  flagged: Set<string>;
  sections: number;
} {
  const counts = { uses: new Map<string, number>(), flagged: new Set<string>(), sections: 0 };
  for (const { context, findings } of files) {
    const bugs = new Set(findings.filter(({ likelyBug }) => likelyBug).map(({ start }) => start));
    for (const item of context.source.tree.items) {
      const section = item.kind === "Task" ? sectionOf(item, "RuntimeSection") : undefined;
      if (!section) continue;
      counts.sections++;
      for (const { key } of section.attributes)
        if (bugs.has(key.start)) counts.flagged.add(key.name);
      for (const name of new Set(section.attributes.map(({ key }) => key.name)))
        counts.uses.set(name, (counts.uses.get(name) ?? 0) + 1);
    }
  }
  return counts;
}

/**
 * Asks the rules about each key alone, in a task of WDL 1.1. In the repository they may be silent
 * about it, because WDL 1.0 allows any key, or because the same section has the correct key too.
 */
async function unknownAmong(
  keys: readonly string[],
): Promise<Map<string, "unknown" | "misspelled">> {
  const linter = createLinter({
    skipConfigSearch: true,
    config: { extends: ["essential"], rules: { UnknownRuntimeKeys: "on" } },
  });
  const verdicts = new Map<string, "unknown" | "misspelled">();
  for (const key of keys) {
    const text = `version 1.1 task t { command <<< >>> runtime {\n${key}: 1\n} }`;
    const { messages } = await linter.lintText(text, "task.wdl", { quick: true });
    const atKey = messages.filter(({ line, column }) => line === 2 && column === 1);
    // A finding has a fix if the rule knows which key was meant.
    const isMisspelled = atKey.some(({ likelyBug, fix }) => likelyBug ?? (fix && !SIZE.test(key)));
    if (isMisspelled) verdicts.set(key, "misspelled");
    else if (atKey.some(({ ruleId }) => ruleId === RULE)) verdicts.set(key, "unknown");
  }
  return verdicts;
}

/** `mem` and `maxRetry` are misspellings. A cluster's `memory_gb` is a key of its own. */
function misspellingOf(key: string, known: readonly string[]): string | undefined {
  const abbreviated = known.find((other) => key.length > 2 && other.startsWith(key));
  return (
    abbreviated ??
    nearestName(
      key,
      known.filter((other) => Math.abs(other.length - key.length) <= 2),
    )
  );
}

/** A similar key of the repository's own that is far more common than this one. */
function typoOf(
  key: string,
  count: number,
  allowed: readonly string[],
  uses: ReadonlyMap<string, number>,
): string | undefined {
  const common = allowed.filter(
    (other) => (uses.get(other) ?? 0) >= 4 * count && Math.abs(other.length - key.length) <= 1,
  );
  return nearestName(key, common);
}
