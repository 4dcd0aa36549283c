import assert from "node:assert/strict";
import { basename, resolve } from "node:path";
import { readDataFile } from "../../language/inputs/data-file.js";
import { dockstoreEntries } from "../../language/inputs/dockstore.js";
import { analyzeAll } from "../../language/loading/analyze.js";
import { ConfigResolver } from "../config/resolver.js";
import type { Plugin } from "../contract/plugin.js";
import type { Rule } from "../contract/rule.js";
import type { ExpectedFinding, InvalidCase, ValidCase } from "../contract/test-case.js";
import { DATA_NAMES, DOCKSTORE_NAME } from "../discovery/data-names.js";
import { runOnDockstore, runOnInputs } from "../linter/data/data-runs.js";
import { FileRun } from "../linter/file-run.js";
import { applyFixes } from "../linter/fixing/apply-fixes.js";
import { FileFixer, fixUntilStable } from "../linter/fixing/fix-loop.js";
import { ruleSetOf } from "../linter/rule-set.js";
import { runRules } from "../linter/run-rules.js";
import { unknownKeysOf } from "./case-keys.js";

export interface Subject {
  readonly name: string;
  readonly rule: Rule;
  readonly plugins: readonly Plugin[];
}

export async function checkCase(
  subject: Subject,
  testCase: ValidCase & Pick<InvalidCase, "output">,
  expected: readonly ExpectedFinding[] | "some" | "none",
): Promise<void> {
  // Earlier releases ignored unknown keys, so these are warnings.
  for (const warning of unknownKeysOf(testCase)) process.emitWarning(warning, "RuleTester");
  assert.ok(expected, "an invalid case needs `findings`");
  assert.ok(
    !Array.isArray(testCase.options) || testCase.options.length === 0,
    "`options` must be an object, not a list",
  );
  const run = await runCase(subject, testCase);
  const { model } = run;
  const findings = run
    .findings()
    .filter(({ ruleId, messageId }) => ruleId === subject.name && messageId !== undefined);
  if (!testCase.hasErrors) {
    assert.deepEqual(
      run.findings().flatMap(({ messageId, message }) => (messageId === undefined ? message : [])),
      [],
      "the case's WDL has errors",
    );
  }
  assert.deepEqual([...run.malformed.values()], []);
  const actual = findings.map((finding) => ({
    messageId: finding.messageId,
    message: finding.message,
    ...model.source.positionAt(finding.start),
    fixKind: finding.fix?.kind,
    text: model.source.textOf(finding),
    suggestions: (finding.suggestions ?? []).map(({ message, edits }) => ({
      message,
      output: applyFixes(model.source.text, [{ kind: "unsafe", edits }]).text,
    })),
  }));
  if (expected === "none") {
    assert.deepEqual(actual, []);
  } else if (expected === "some") {
    assert.ok(actual.length > 0, "the rule reports nothing");
  } else {
    const isAsserted =
      expected.length > 0 && expected.every((finding) => Object.keys(finding).length > 0);
    assert.ok(isAsserted, "an invalid case must say something of each finding");
    assert.deepEqual(
      actual,
      expected.map((finding, index) => ({
        ...actual[index],
        ...finding,
        suggestions: (finding.suggestions ?? []).map((suggestion, at) => ({
          ...actual[index]?.suggestions[at],
          ...suggestion,
        })),
      })),
    );
  }
  for (const { message, output } of actual.flatMap(({ suggestions }) => suggestions)) {
    assert.notEqual(output, model.source.text, `the suggestion "${message}" changes nothing`);
    const after = (await runCase(subject, { ...testCase, code: output })).model.diagnostics;
    assert.ok(
      after.length <= model.diagnostics.length,
      `the suggestion "${message}" causes an error: ${after.at(-1)?.message}`,
    );
  }

  const fixer = new FileFixer(run, "unsafe");
  await fixUntilStable([fixer], (files) =>
    Promise.all(files.map(({ text }) => runCase(subject, { ...testCase, code: text }))),
  );
  assert.deepEqual(fixer.notices, []);
  if (expected !== "some") {
    const isAsserted = testCase.output !== undefined || fixer.text === model.source.text;
    assert.ok(
      isAsserted,
      `the case must give the \`output\` of its fixes, which is:\n${fixer.text}`,
    );
    assert.equal(fixer.text, testCase.output ?? model.source.text);
  }
}

async function runCase(
  { name, rule, plugins }: Subject,
  {
    code,
    path = "example.wdl",
    files = {},
    options = {},
    settings,
    alsoOn = [],
    runsOn = [],
  }: ValidCase,
): Promise<FileRun> {
  const tags = Object.fromEntries((rule.meta.tags ?? []).map((tag) => [tag, ""]));
  // The rule takes the place of its namesake, and no preset turns any other on.
  const given = plugins.map((plugin) => ({
    ...plugin,
    rules: Object.fromEntries(Object.entries(plugin.rules ?? {}).filter(([id]) => id !== name)),
    configs: {},
  }));
  const builtIns = [...given, { meta: { name: "tested" }, tags, rules: { [name]: rule } }];
  const others = Object.fromEntries(alsoOn.map((id) => [id, "on" as const]));
  const config = { rules: { ...others, [name]: ["on", options] as const }, settings };
  const resolver = new ConfigResolver(resolve(), { config, skipConfigSearch: true }, builtIns);
  const imported = Object.entries(files).map(([other, text]) => ({ path: other, text }));
  const resolved = { ...(await resolver.configOf(resolve(path))), runsOn };
  const set = ruleSetOf(resolved, () => true);
  if (DATA_NAMES.test(path)) {
    const file = readDataFile(resolve(path), code);
    const paths = imported.map((other) => resolve(other.path));
    if (basename(path) === DOCKSTORE_NAME)
      return runOnDockstore(
        file,
        dockstoreEntries(file, (named) => paths.includes(named)),
        paths,
        set,
      );
    const workflows = await analyzeAll(imported, { offline: true, runsOn });
    assert.ok(workflows.length > 0, "the case needs its workflow in `files`");
    return runOnInputs(file, workflows.slice(0, 1), set);
  }
  const models = await analyzeAll([{ path, text: code }, ...imported], { offline: true, runsOn });
  const [model] = models;
  assert.ok(model);
  const run = new FileRun(model, set);
  const project = models
    .toSorted((a, b) => (a.path < b.path ? -1 : 1))
    .map((each) => ({ model: each, config: resolved }));
  await runRules([run], new Map([[run, project]]));
  return run;
}
