// Compares wdl-lint with womtool on seeded cases: npm run fuzz:cromwell -- [CASES] [FIRST_SEED]
import { writeFileSync } from "node:fs";
import { Linter } from "@wdl-lint/core";
import { format } from "@wdl-lint/formatter";
import rules from "@wdl-lint/rules";
import { caseOf } from "./cases.js";
import { hasCromwell, mayFetch, Womtool } from "./womtool.js";

if (!hasCromwell) {
  console.error("Set CROMWELL_HOME to the folder of conda-forge's `cromwell` package.");
  process.exit(2);
}

const linterWith = (options) =>
  new Linter({ builtIns: [rules], skipConfigSearch: true, offline: true, ...options });

const checker = linterWith({ mode: "check", config: { runs_on: ["cromwell"] } });

const fixers = Object.fromEntries(
  ["all", "stjude", "wdltools"].map((preset) => [
    preset,
    linterWith({
      fix: "safe",
      config: { extends: [preset], rules: { ShellCheck: "off", EmbeddedPython: "off" } },
    }),
  ]),
);

const womtool = new Womtool();

/** What became of one case, and what is wrong if the outcome is a disagreement. */
async function tryCase({ text, files, preset, layout }) {
  const path = womtool.write(text, files);
  const [refusal, { messages, source }] = await Promise.all([
    womtool.refusalOf(path),
    checker.lintText(text, path),
  ]);
  const errors = messages.filter(({ severity }) => severity === "error");
  if (refusal !== undefined) return errors.length > 0 ? ["rejected by both"] : ["missed", refusal];
  const alarm = errors.find(({ ruleId }) => ruleId.startsWith("Cromwell"));
  if (alarm) return ["wrongly rejected", `${alarm.ruleId}: ${alarm.message}`];
  // These are errors for every engine, such as a value that must fail at run time.
  if (errors.length > 0)
    return ["rejected by the checker alone", process.env.VERBOSE && errors[0].message];

  const fixed = await fixers[preset].lintText(text, path);
  const rewritten = { fixing: fixed.source.text, formatting: await format(source.text, layout) };
  for (const [step, result] of Object.entries(rewritten)) {
    writeFileSync(path, result);
    // In draft-2, womtool rejects a scatter that hides its own array in about one run of six.
    let broken = await womtool.refusalOf(path);
    for (let tries = 0; tries < 5 && broken !== undefined; tries++)
      broken = await womtool.refusalOf(path);
    if (broken !== undefined) return [`broken by ${step}`, `${broken}\n${JSON.stringify(result)}`];
  }
  return ["accepted by both", process.env.VERBOSE && fixed.notices.join("; ")];
}

const [count = 5000, first = 0] = process.argv.slice(2).map(Number);
const totals = new Map();
try {
  for (let seed = first; seed < first + count; seed++) {
    const given = caseOf(seed);
    const isUnsafe = [given.text, ...Object.values(given.files)].some(mayFetch);
    const [outcome, detail] = isUnsafe ? ["skipped for a URL"] : await tryCase(given);
    totals.set(outcome, (totals.get(outcome) ?? 0) + 1);
    if (detail) console.log(`seed ${seed}, ${outcome}: ${detail}\n${JSON.stringify(given.text)}\n`);
    // A few misses are known, but no working file may be rejected or broken.
    if (/^(?:wrongly|broken)/.test(outcome)) process.exitCode = 1;
  }
} finally {
  womtool.close();
}
const summary = [...totals].sort().map(([outcome, number]) => `${number} ${outcome}`);
console.log(`Of ${count} cases from seed ${first}: ${summary.join("; ")}`);
