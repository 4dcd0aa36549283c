import { createHash } from "node:crypto";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { analyze } from "@wdl-lint/core";
import { parseYaml } from "@wdl-lint/core/inputs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { folderWith } from "../../test/folder.js";
import { textOfFault } from "../src/inputs/assignments.js";
import { bindInputs } from "../src/inputs/bind.js";
import { programOf } from "../src/program/program.js";
import { checkOf } from "../src/unit-tests/assertions.js";
import { checksumOf, lineCountOf, textIn } from "../src/unit-tests/contents.js";
import { definitionsIn } from "../src/unit-tests/definitions.js";
import { Matrix } from "../src/unit-tests/matrix.js";
import { TestFile } from "../src/unit-tests/test-file.js";
import { checkTest } from "../src/unit-tests/unit-test.js";

const SETTINGS = { seed: 20261221, numRuns: 60 };

function fileWith(yaml: string | Buffer, files = {}) {
  const cwd = folderWith({ "x.yaml": yaml, ...files });
  return new TestFile(join(cwd, "x.yaml"), "x.yaml", cwd);
}

const modelOf = (text: string) => analyze({ path: "x.wdl", text: `version 1.3\n${text}` });

describe("an assertion", () => {
  const TEXT = "chr1\t5\nchr2\t7\n";
  const FILES = {
    "a.txt": TEXT,
    "a.gz": gzipSync(TEXT),
    "cut.gz": gzipSync(TEXT).subarray(0, 14),
    "d/inner": "",
  };
  const digest = (name: string) => createHash(name).update(TEXT).digest("hex");

  /** What it finds wrong with a value, each as `subject: expected / actual`. */
  async function mismatches(type: string, value: string, assertion: string) {
    const model = await modelOf(`enum Mode { Fast, Slow } workflow w { input { ${type} it } }`);
    const declared = model.workflow.inputs.get("it").type;
    const file = fileWith(assertion, FILES);
    const check = checkOf(file, file.root, declared);
    const assignment = { key: parseYaml("it"), value: parseYaml(value), origin: file };
    const { inputs, faults } = bindInputs(programOf(model), model.workflow, [assignment]);
    const given = inputs.values.get("it");
    expect([...file.faults, ...faults]).toEqual([]);
    return (await check(given, "x")).map((m) => `${m.subject}: ${m.expected} / ${m.actual}`);
  }

  it.each([
    ["Defined: true", "Int?", "0", "null"],
    ["Defined: false", "File?", "null", "a.txt"],
    ["BoolEquals: false", "Boolean", "false", "true"],
    ["IntEquals: 9007199254740993", "Int", "9007199254740993", "9007199254740992"],
    ["IntEquals: 0", "Int?", "0", "null"],
    ["FloatEquals: 1", "Float", "1.0009", "1.0011"],
    ["FloatEquals: { value: 1, within: 0.1 }", "Float", "1.1", "0.89"],
    ["FloatEquals: { value: 1e-12, within: 0 }", "Float", "1e-12", "2e-12"],
    ["StrEquals: 007", "String", "'007'", "'7'"],
    ["StrEquals: Fast", "Mode", "Fast", "Slow"],
    ["Contains: a.c", "String", "xa.cx", "abc"],
    ["Matches: ^b+$", "String", '"a\\nbb\\n"', "abb"],
    ["Matches: (?i)ok\\!", "String", "OK!", "OK"],
    ["Name: a.txt", "File", "a.txt", "a.gz"],
    ["Name: d", "Directory", "d/", "."],
    ["Length: 2", "String", "é😀", "😀"],
    ["Length: 2", "Array[Int]", "[1, 2]", "[1]"],
    ["Length: 1", "Map[String, Int]", "{ a: 1 }", "{}"],
    ["Empty: true", "String?", "''", "null"],
    ["Empty: false", "Array[Int]", "[1]", "[]"],
    ["First: { IntEquals: 1 }", "Array[Int]", "[1, 2]", "[2, 1]"],
    ["First: { Defined: false }", "Array[Int?]", "[null]", "[]"],
    ["Last: { IntEquals: 1 }", "Array[Int]", "[2, 1]", "[1, 2]"],
    ["Left: { IntEquals: 1 }", "Pair[Int, Int]", "{ left: 1, right: 2 }", "{ left: 2, right: 1 }"],
    [
      "Right: { Empty: true }",
      "Pair[Int, String]",
      "{ left: 1, right: '' }",
      "{ left: 1, right: a }",
    ],
    ["All: { Contains: a }", "Array[String]", "[]", "[a, b, a]"],
    ["Any: [Contains: a, Contains: b]", "Array[String]", "[c, ab]", "[a, b]"],
    ["Any: { IntEquals: 1 }", "Array[Int]", "[1]", "[]"],
    ["All: { Last: { Name: a.gz } }", "Array[Array[File]]", "[[a.txt, a.gz]]", "[[a.gz], [a.txt]]"],
    ["Text: { Matches: '^chr2\\t7$' }", "File", "a.gz", "d/inner"],
    ["LineCount: 2", "File", "a.gz", "cut.gz"],
    [`Md5: ${digest("md5").toUpperCase()}`, "File", "a.txt", "d/inner"],
    [`Sha256: ${digest("sha256")}`, "File", "a.gz", "d/inner"],
  ])("`%s` on %s takes %s and refuses %s", async (assertion, type, good, bad) => {
    expect(await mismatches(type, good, assertion)).toEqual([]);
    expect(await mismatches(type, bad, assertion)).toHaveLength(1);
  });

  it("says which part differs, and how", async () =>
    expect(
      await mismatches("Array[File]", "[a.txt, a.gz]", "[Length: 3, All: { Name: a.txt }]"),
    ).toEqual(["the length of x: 3 / 2", 'the name of element 1 of x: "a.txt" / "a.gz"']));

  it("shows a long text where it differs", async () => {
    const text = (word: string) =>
      JSON.stringify(`${"same\n".repeat(500)}${word}${"z".repeat(900)}`);
    const [mismatch] = await mismatches("String", text("OURS"), `StrEquals: ${text("THEIRS")}`);
    expect(mismatch).toMatch(/^x, which differs in line 501: .*THEIRS.* \/ .*OURS/);
    expect(mismatch.length).toBeLessThan(1000);
  });
});

it("a file's content is the same plain, as gzip, and in blocks as BGZF has it", () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.stringMatching(/^[a-z\n]*$/), { minLength: 1 }), async (parts) => {
      const text = parts.join("");
      const blocks = Buffer.concat(parts.map((part) => gzipSync(part)));
      const cwd = folderWith({ plain: text, whole: gzipSync(text), blocks });
      for (const path of ["plain", "whole", "blocks"].map((name) => join(cwd, name))) {
        expect(await textIn(path)).toBe(text);
        expect(await lineCountOf(path)).toBe(BigInt(text.match(/.*\n|.+/g)?.length ?? 0));
        expect(await checksumOf(path, "MD5")).toBe(createHash("md5").update(text).digest("hex"));
      }
    }),
    SETTINGS,
  ));

it("a matrix has each combination once, keeps groups in step, and samples every value", () =>
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 4 }), { maxLength: 4 }), (lengths) => {
      const axes = lengths.map((length, axis) => {
        const values = Array.from({ length }, (_, index) => index);
        return axis % 2
          ? [`$${axis}`, { [`a${axis}`]: values, [`b${axis}`]: values }]
          : [`a${axis}`, values];
      });
      const file = fileWith(JSON.stringify(Object.fromEntries(axes)));
      const matrix = new Matrix(file, file.root);
      const words = (assignments) =>
        assignments.map(({ key, value }) => `${key.text}=${value.text}`);
      const all = Array.from({ length: matrix.size }, (_, index) => words(matrix.at(index)));
      expect(file.faults).toEqual([]);
      expect(matrix.size).toBe(lengths.reduce((product, length) => product * length, 1));
      expect(new Set(all.map(String)).size).toBe(matrix.size);
      for (const row of all) for (const word of row) expect(row).toContain(word.replace("b", "a"));
      expect(new Set([...matrix.samples()].flatMap(words))).toEqual(new Set(all.flat()));
    }),
    SETTINGS,
  ));

describe("checking a test file", () => {
  const WDL = `task t { input { Int count = 1  Int size = 1  File? bam } command <<< >>>
    output { File table = "a"  Array[Int] sizes = []  Float rate = 1 } }
    workflow w { input { String sample } call t }`;

  async function faultsOf(yaml: string | Buffer) {
    const [file, program] = [fileWith(yaml), programOf(await modelOf(WDL))];
    for (const definition of definitionsIn(file)) checkTest(program, definition);
    return file.sortedFaults().map(textOfFault);
  }
  const test = (body: string) => `t:\n- name: a\n  ${body}`;
  const output = (body: string) => test(`assertions:\n    outputs:\n      ${body}`);
  const MANY = JSON.stringify(Array.from({ length: 400 }, (_, index) => index));

  it.each([
    ["t: [", "1:5", "not valid YAML"],
    ["```yaml\nt: [name: a]\n```", "1:1", "Markdown fence"],
    ["t:\n- name:\u00a0a\n  tags: []", "2:8", "no-break space"],
    ["t:\n---\nw:", "2:1", "a second document"],
    ["- name: a", "1:1", "a mapping from tasks and workflows"],
    ["tt: [name: a, name: b]", "1:1", "no task or workflow named `tt`"],
    ["t: { name: a }", "1:4", "a list of tests"],
    ["t: [name: a]\nt: [name: b]", "2:1", "duplicate key `t`"],
    ["t: [tags: []]", "1:5", "has no `name`"],
    ["t: [name: a, name: a]", "1:20", "has a test named `a` already"],
    ["w: [name: a]", "1:5", "`w.sample`: this required input"],
    ["w: [{ name: a, inputs: { sample: x } }]", "1:34", "needs a list of values"],
    [test("tags: slow"), "3:9", "a list of tags"],
    [test("assertion: {}"), "3:3", "did you mean `assertions`?"],
    [test("inputs: { cuont: [1, 2] }"), "3:13", "did you mean `t.count`?"],
    [test("inputs: { count: [1, x], size: [1, 2, 3] }"), "3:24", 'expected `Int`, but found "x"'],
    [test("inputs: { count: [] }"), "3:20", "has no values"],
    [test("inputs: { count: [1], $g: { t.count: [2] } }"), "3:31", "is set twice"],
    [test("inputs: { $g: { count: [1, 2], size: [1] } }"), "3:34", "advances with `count`"],
    [test("inputs: { $g: { $h: { count: [1] } } }"), "3:19", "cannot hold another"],
    [test(`inputs: { count: ${MANY}, size: ${MANY} }`), "2:3", "has 160000 executions"],
    [test("assertions: { should_fail: yes }"), "3:30", "`true` or `false`"],
    [test("assertions: { stderr: ['('] }"), "3:26", "is malformed"],
    [test("assertions: { should_fail: true, outputs: {} }"), "3:45", "has no outputs"],
    [
      "w: [{ name: a, inputs: { sample: [x] }, assertions: { exit_code: 1 } }]",
      "1:66",
      "for tasks",
    ],
    [output("tabel: [Name: a]"), "5:7", "did you mean `table`?"],
    [output("table: []"), "5:14", "asserts nothing"],
    [output("table: [Defined: true]"), "5:15", "does not fit `File`, which takes Name, Text"],
    [output("table: [LineCont: 1]"), "5:15", "did you mean `LineCount`?"],
    [output("table: [Md5: abc]"), "5:20", "32 hexadecimal digits"],
    [output("sizes: [First: { StrEquals: a }]"), "5:24", "does not fit `Int`"],
    [output("sizes: [Length: -1]"), "5:23", "0 or more"],
    [output("rate: [FloatEquals: { within: 1 }]"), "5:27", "has no `value`"],
  ])("finds one fault (%#)", async (yaml, place, words) => {
    const faults = await faultsOf(yaml);
    expect(faults).toEqual([expect.stringContaining(words)]);
    expect(faults[0].split(": ")[0]).toBe(`x.yaml:${place}`);
  });

  it.each([
    "",
    "# to come\nt:\n",
    "t:\n- name: a\n  tags:\n  inputs:\n  assertions:\n",
    "t:\n- &usual { name: a, inputs: { bam: [null], runtime.memory: [1 GB] } }\n- { <<: *usual, name: b }",
    "w: [{ name: a, inputs: { sample: [007] } }]",
    Buffer.from("\ufefft:\r\n- name: a\r\n", "utf16le"),
  ])("finds none (%#)", async (yaml) => expect(await faultsOf(yaml)).toEqual([]));

  it("gives faults with places, and never throws, whatever stands in a test", async () => {
    const keys = fc.constantFrom(
      "count",
      "$g",
      "outputs",
      "sizes",
      "rate",
      "stdout",
      "All",
      "FloatEquals",
    );
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        fc.jsonValue({ maxDepth: 0 }),
        fc.array(tie("value"), { maxLength: 2 }),
        fc.dictionary(keys, tie("value"), { maxKeys: 2 }),
      ),
    }));
    const tests = fc.record({ name: value, tags: value, inputs: value, assertions: value });
    await fc.assert(
      fc.asyncProperty(tests, async (test) => {
        for (const fault of await faultsOf(JSON.stringify({ t: [test] })))
          expect(fault).toMatch(/^x\.yaml:1:\d+: /);
      }),
      { ...SETTINGS, numRuns: 200 },
    );
  });
});
