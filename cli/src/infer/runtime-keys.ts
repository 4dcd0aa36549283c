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
  const { uses, neighbors, flagged, sections } = countKeys(survey);
  const verdicts = await judgeKeys(neighbors);
  const evidence: string[] = [];
  const allowed: string[] = [];
  const rare: string[] = [];
  // The more common of two similar keys is the one that was meant.
  for (const [key, count] of [...uses].sort(([, a], [, b]) => b - a)) {
    const verdict = verdicts.get(key);
    if (!verdict) continue;
    const figures = `${count} of ${sections} runtime sections set \`${key}\``;
    const rejected = `\`${key}\` (${count} ${count === 1 ? "task" : "tasks"}) is not allowed`;
    const meant = verdict.meant ?? typoOf(key, count, allowed, uses);
    if (meant !== undefined) {
      evidence.push(`${rejected}; did you mean \`${meant}\`?`);
    } else if (flagged.has(key)) {
      evidence.push(`${rejected}; \`${flagged.get(key)}\` reports it as a likely bug.`);
    } else if (count === 1 && sections > 1) {
      rare.push(`\`${key}\``);
    } else {
      evidence.push(`${figures}.`);
      allowed.push(key);
    }
  }
  if (rare.length > 0)
    evidence.push(`Not allowed, because only one task sets each: ${rare.join(", ")}.`);
  if (evidence.length === 0) return [];
  const setting = allowed.length > 0 ? { allowed_runtime_keys: allowed } : "keep";
  return [{ name: RULE, evidence, setting }];
}

interface KeyCounts {
  readonly uses: Map<string, number>;
  /** For each key, the keys that every section with it has. */
  readonly neighbors: Map<string, string[]>;
  /** For each key, a rule that reports a likely bug at it. */
  readonly flagged: Map<string, string>;
  sections: number;
}

function countKeys({ files }: Survey): KeyCounts {
  const counts: KeyCounts = {
    uses: new Map(),
    neighbors: new Map(),
    flagged: new Map(),
    sections: 0,
  };
  for (const { context, findings } of files) {
    const bugs = new Map(
      findings.filter(({ likelyBug }) => likelyBug).map(({ start, ruleId }) => [start, ruleId]),
    );
    for (const item of context.source.tree.items) {
      const section = item.kind === "Task" ? sectionOf(item, "RuntimeSection") : undefined;
      if (!section) continue;
      counts.sections++;
      for (const { key } of section.attributes) {
        const rule = bugs.get(key.start);
        if (rule !== undefined) counts.flagged.set(key.name, rule);
      }
      const names = new Set(section.attributes.map(({ key }) => key.name));
      for (const name of names) {
        counts.uses.set(name, (counts.uses.get(name) ?? 0) + 1);
        const shared = counts.neighbors.get(name)?.filter((other) => names.has(other));
        counts.neighbors.set(name, shared ?? [...names]);
      }
    }
  }
  return counts;
}

/** What is known about a key that is not standard. */
interface Verdict {
  /** The standard key that it is a misspelling of. */
  readonly meant?: string;
}

/**
 * Asks the rules about each key alone, in a task of WDL 1.1. In the repository they may be silent
 * about it, because WDL 1.0 allows any key, or because the same section has the correct key too.
 */
async function judgeKeys(neighbors: ReadonlyMap<string, string[]>): Promise<Map<string, Verdict>> {
  const linter = createLinter({
    skipConfigSearch: true,
    config: { extends: ["essential"], rules: { UnknownRuntimeKeys: "on" } },
  });
  const judge = async (key: string, others: string[] = []): Promise<Verdict | undefined> => {
    const attributes = [key, ...others].map((name) => `${name}: 1\n`).join("");
    const text = `version 1.1 task t { command <<< >>> runtime {\n${attributes}} }`;
    const { messages } = await linter.lintText(text, "task.wdl", { quick: true });
    const finding = messages.find(
      ({ line, ruleId }) => line === 2 && (ruleId === RULE || ruleId === "MisspelledRuntimeKey"),
    );
    // A finding has a fix if the rule knows which key was meant.
    return finding && { meant: SIZE.test(key) ? undefined : finding.fix?.edits[0]?.text };
  };
  const alone = new Map<string, Verdict>();
  for (const key of neighbors.keys()) {
    const verdict = await judge(key);
    if (verdict) alone.set(key, verdict);
  }
  const verdicts = new Map<string, Verdict>();
  for (const [key, { meant }] of alone) {
    if (meant === undefined) {
      verdicts.set(key, { meant: misspellingOf(key, COMMON_KEYS) });
      continue;
    }
    // A key such as `cpus` is correct next to a cluster's other keys.
    const own = neighbors.get(key)?.filter((other) => alone.has(other) && !alone.get(other)?.meant);
    verdicts.set(key, (own?.length ? await judge(key, own) : undefined) ?? { meant });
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
