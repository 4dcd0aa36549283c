import assert from "node:assert/strict";
import { resolve } from "node:path";
import { ConfigResolver } from "../config/resolver.js";
import { FileRun } from "../linting/file-run.js";
import type { RawFinding } from "../linting/results.js";
import { runRules } from "../linting/run-rules.js";
import { analyzeAll } from "../loading/analyze.js";
import type { Model } from "../model/model.js";
import type { Plugin } from "../plugins/plugin.js";
import type { Rule } from "../plugins/rule.js";
import type { ExpectedFinding, ValidCase } from "./rule-tester.js";

export interface Subject {
  readonly name: string;
  readonly rule: Rule;
  readonly plugins: readonly Plugin[];
}

export async function checkCase(
  subject: Subject,
  testCase: ValidCase,
  expected: readonly ExpectedFinding[] | "some" | "none",
): Promise<void> {
  const { model, findings } = await lintCase(subject, testCase);
  if (!testCase.hasErrors) {
    assert.deepEqual(
      model.diagnostics.map(({ message }) => message),
      [],
      "the case's WDL has errors",
    );
  }
  const actual = findings.map((finding) => ({
    messageId: finding.messageId,
    message: finding.message,
    ...model.source.positionAt(finding.start),
    text: model.source.textOf(finding),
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
      expected.map((finding, index) => ({ ...actual[index], ...finding })),
    );
  }
}

async function lintCase(
  { name, rule, plugins }: Subject,
  { code, path = "example.wdl", files = {}, options = {} }: ValidCase,
): Promise<{ model: Model; findings: RawFinding[] }> {
  const tags = Object.fromEntries((rule.meta.tags ?? []).map((tag) => [tag, ""]));
  // The rule takes the place of its namesake, and no preset turns any other on.
  const others = plugins.map((plugin) => ({
    ...plugin,
    rules: Object.fromEntries(Object.entries(plugin.rules ?? {}).filter(([id]) => id !== name)),
    configs: {},
  }));
  const builtIns = [...others, { meta: { name: "tested" }, tags, rules: { [name]: rule } }];
  const config = { rules: { [name]: ["on", options] as const } };
  const resolver = new ConfigResolver(resolve(), { config, skipConfigSearch: true }, builtIns);
  const imported = Object.entries(files).map(([other, text]) => ({ path: other, text }));
  const [model] = await analyzeAll([{ path, text: code }, ...imported], { offline: true });
  assert.ok(model);
  const run = new FileRun(model, await resolver.configOf(model.path), false);
  await runRules([run]);
  return { model, findings: run.findings().filter(({ messageId }) => messageId !== undefined) };
}
