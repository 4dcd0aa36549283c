import { Linter } from "@wdl-lint/core";
import { describe, expect, it } from "vitest";
import plugin from "../src/index.js";
import { calling, inTask, inWorkflow } from "./tester.js";

const TOLERANCES = Object.entries(plugin.rules)
  .filter(([, { meta }]) => meta.tags.includes("Tolerance"))
  .map(([id]) => id);

/** The errors, the departures from the specification, and the findings of one more rule. */
async function problemsOf(text: string, id: string) {
  const wanted = new Set([id, ...TOLERANCES]);
  const rules = Object.fromEntries(
    Object.keys(plugin.rules).map((each) => [each, wanted.has(each) ? "on" : "off"]),
  );
  const linter = new Linter({ builtIns: [plugin], skipConfigSearch: true, config: { rules } });
  return (await linter.lintText(text)).messages;
}

describe("a good example follows the specification", () => {
  const examples = Object.entries(plugin.rules)
    .filter(([id, { meta }]) => id !== "ShellCheck" && typeof meta.examples.good === "string")
    .map(([id, { meta }]) => [id, meta.examples.good]);

  it.each(examples)("%s", async (id, text) => expect(await problemsOf(text, id)).toEqual([]));
});

const STRUCT = "struct Limits { Int? cores  String? image }";
const PAIR = "task pair { input { File a  File b } command {} }";

/** Puts the suggested code where the wrong code was. */
const asWritten = (code: string) => code;
const asMembers = (code: string) => code.replace("name: value", "cores: 1");

// Each case has a rule, a document, the text to replace, and a way to use the suggested code.
const CASES = [
  ["AlwaysDefined", inWorkflow("1.0", "input { Boolean b }", "if (defined(b)) {}"), "defined(b)"],
  [
    "AlwaysDefined",
    inWorkflow("1.0", 'input { String s = "" }', "if (defined(s)) {}"),
    "defined(s)",
  ],
  [
    "ConciseInput",
    calling("1.1", "input { File bam }", "call align { input: bam = bam }"),
    "bam = bam",
  ],
  [
    "CrossedCallInput",
    inWorkflow("1.0", "input { File a  File b }", "call pair { input: a = a, b = a }") + PAIR,
    "b = a",
  ],
  ["ExpectedRuntimeKeys", inTask("1.1", 'runtime { docker: "a:1" }'), "docker"],
  [
    "IgnoredInput",
    calling("1.0", "input { File bam  Int threads }", "call align { input: bam = bam }"),
    "bam = bam",
    (code: string) => `bam = bam, ${code}`,
  ],
  ["InvalidImageName", inTask("1.0", 'runtime { docker: "lab/tool.1.2" }'), ".1.2"],
  ...["1.0", "1.1"].map((version) => [
    "MapAsStruct",
    inWorkflow(version, 'Limits limits = { "cores": 1 }') + STRUCT,
    '{ "cores": 1 }',
    asMembers,
  ]),
  ["MapAsStruct", inWorkflow("1.0", "input { Map[String, Int] m }", "Int n = m.key"), ".key"],
  [
    "MismatchedName",
    inWorkflow("1.0", "input { File bam  File bai }", "File sorted_bai = bam"),
    "= bam",
    (code: string) => `= ${code}`,
  ],
  ["MisspelledRuntimeKey", inTask("1.0", "runtime { maxRetry: 1 }"), "maxRetry"],
  ["MistakenPattern", inWorkflow("1.0", 'String s = sub("a", "|", "_")'), '"|"'],
  ["PascalCase", "version 1.0\nstruct read_group { Int n }", "read_group"],
  ["SnakeCase", inWorkflow("1.0", "Int readCount = 1"), "readCount"],
  [
    "MisspelledParameterMeta",
    inTask("1.0", "input { Int depth }", 'parameter_meta { depht: "a" }'),
    "depht",
  ],
];

describe("the code that a message suggests solves the problem", () => {
  it.each(CASES)("%s (%#)", async (id, text, wrong, use = asWritten) => {
    const finding = (await problemsOf(text, id)).find(({ ruleId }) => ruleId === id);
    const [, suggested] = /`([^`]+)`[^`]*$/.exec(finding.message);
    const edited = text.replace(wrong, () => use(suggested));
    expect(edited).not.toBe(text);
    expect(await problemsOf(edited, id)).toEqual([]);
  });
});
