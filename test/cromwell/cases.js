// The differential fuzzer's cases: our fixtures in the versions that Cromwell reads, after mutations.
import { readFileSync } from "node:fs";
import rules from "@wdl-lint/rules";
import { settingsFrom } from "../fuzz/cases.js";
import { mutate, randomFrom } from "../fuzz/mutate.js";
import { documentWithExpression } from "./expressions.js";

const EXAMPLES = Object.values(rules.rules)
  .flatMap(({ meta }) => Object.values(meta.examples))
  .map((example) => (typeof example === "string" ? { code: example } : example));

const PIPELINE = { code: readFileSync(new URL("pipeline.wdl", import.meta.url), "utf8") };

const VERSIONS = ["1.0", "1.0", "1.0", "", "", "development", "development-1.1"];

/** The text in another version. An empty version is draft-2. */
export function inVersion(text, version) {
  if (version !== "") return text.replace(/^version .*/m, `version ${version}`);
  return text
    .replace(/^version .*\n/m, "")
    .replace(/\binput \{((?:[^{}]|\{[^{}]*\})*)\}/g, "$1")
    .replaceAll("~{", "${");
}

/** The document of one seed, the files that it imports, and the settings for rewriting it. */
export function caseOf(seed) {
  const random = randomFrom(seed);
  const pick = (choices) => choices[random(choices.length)];
  const version = pick(VERSIONS);
  const { code, files = {} } =
    random(2) === 0
      ? { code: documentWithExpression(version, random) }
      : pick(random(5) === 0 ? [PIPELINE] : EXAMPLES);
  const text = inVersion(code, version);
  return {
    text: random(3) === 0 ? text : mutate(text, inVersion(pick(EXAMPLES).code, version), random),
    files: Object.fromEntries(
      Object.entries(files).map(([name, each]) => [name, inVersion(each, version)]),
    ),
    ...settingsFrom(random),
  };
}
