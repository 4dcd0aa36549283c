import type { Level, Preset, Rule } from "@wdl-lint/core";

const RECOMMENDED_TAGS = new Set([
  "Unused",
  "Tolerance",
  "Completeness",
  "Naming",
  "Clarity",
  "Portability",
  "Correctness",
  "Deprecated",
  "Documentation",
]);

/** The presets, made from the rules' own metadata. Each names every rule, so none leaks through. */
export function presetsOf(rules: Readonly<Record<string, Rule>>): Record<string, Preset> {
  const choosing = (isChosen: (rule: Rule, id: string) => boolean): Preset => ({
    rules: Object.fromEntries(
      Object.entries(rules).map(([id, rule]): [string, Level] => [
        id,
        isChosen(rule, id) ? "on" : "off",
      ]),
    ),
  });
  return {
    recommended: choosing(
      ({ meta }) => meta.tags?.some((tag) => RECOMMENDED_TAGS.has(tag)) ?? false,
    ),
    all: choosing(() => true),
  };
}
