// The fuzzer's cases: mutations of the rules' examples, the example pipeline and the parser's sample.
import { readFileSync } from "node:fs";
import rules from "@wdl-lint/rules";
import { mutate, randomFrom } from "./mutate.js";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

const SMALL = Object.values(rules.rules)
  .flatMap(({ meta }) => Object.values(meta.examples))
  .map((example) => example.code ?? example);

const LARGE = [
  "core/test/sample.wdl",
  "examples/read-stats/read_stats.wdl",
  "examples/read-stats/tasks.wdl",
].map(read);

export const PRESETS = ["all", "stjude", "wdltools"];

/** The text of one seed, and the settings with which it is tried. */
export function caseOf(seed) {
  const random = randomFrom(seed);
  const pick = (choices) => choices[random(choices.length)];
  const fixture = () => pick(random(3) === 0 ? LARGE : SMALL);
  return { text: mutate(fixture(), fixture(), random), ...settingsFrom(random) };
}

/** A preset for fixing, and options for formatting. */
export function settingsFrom(random) {
  const pick = (choices) => choices[random(choices.length)];
  const flag = () => random(4) === 0;
  return {
    preset: pick(PRESETS),
    layout: {
      wdlStyle: pick(["stjude", "wdltools"]),
      printWidth: pick([20, 60, 100]),
      useTabs: flag(),
      singleQuote: flag(),
      wdlSortImports: flag(),
      wdlSortInputs: flag(),
      wdlSortSections: flag(),
    },
  };
}
