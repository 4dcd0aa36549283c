import { describe, expect, it } from "vitest";
import { templateOf } from "../src/inputs/template.js";
import { toJson } from "../src/values/json.js";
import { objectOf } from "../src/values/value.js";
import { bind, outputsOf, wdl } from "./running.js";

const workflow = (version = "1.1", more = "") => wdl`version ${version}
struct Sample { String name  File? reads }
task align { input { Int threads = 1  String? mode } String private = "" command {} }
workflow main {
  ${more}
  input {
    String id
    Int count = 2
    Float? rate = 0.5
    Boolean flag = count > 1
    Array[Sample]+? samples
    Map[Int, Pair[String, Boolean]]? table
  }
  call align { input: mode = id }
}`;

async function valuesOf(args: string[], files = {}, text = workflow()) {
  const { cwd, inputs, faults } = await bind(text, { args, files });
  expect(faults).toEqual([]);
  return toJson(objectOf(inputs.values)).replaceAll(`${cwd}/`, "");
}

describe("arguments", () => {
  it.each([
    [["id=007", "main.count=3", "count=4"], '{"id": "007", "count": 4}'],
    [
      ["id=a=b,[c]", "rate=null", "count=9007199254740993"],
      '{"id": "a=b,[c]", "rate": null, "count": 9007199254740993}',
    ],
    [
      ['id="null"', "rate=1", "flag=false", "align.threads=8"],
      '{"id": "null", "rate": 1.0, "flag": false, "align.threads": 8}',
    ],
    [["id=", "samples=[{name: 1.10}]"], '{"id": "", "samples": [{"name": "1.10", "reads": null}]}'],
    [
      ["id=", 'table={"1": {"Left": "a", "right": true}}'],
      '{"id": "", "table": {"1": {"left": "a", "right": true}}}',
    ],
  ])("%j", async (args, json) => expect(await valuesOf(args)).toBe(json));
});

describe("files", () => {
  const JSON_TEXT = '{\n  "## Note": 1,\n  "main.#count": "x",\n  "main.id": "é"\n}\n';

  it("apply in order, and paths count from each", async () => {
    const files = {
      "a/in.json":
        '{"main.id": "first", "main.count": "not a number", "main.samples": [{"name": "s", "reads": "r.fq"}]}',
      "a/r.fq": "",
      "b.yaml": "id: 007\ncount: 0x10\nrate:\n",
    };
    expect(await valuesOf(["a/in.json", "@b.yaml"], files)).toBe(
      '{"id": "007", "count": 16, "samples": [{"name": "s", "reads": "a/r.fq"}], "rate": null}',
    );
  });

  it.each([
    ["a mark", `\uFEFF${JSON_TEXT}`],
    ["CRLF", JSON_TEXT.replaceAll("\n", "\r\n")],
    ["UTF-16", Buffer.from(`\uFEFF${JSON_TEXT}`, "utf16le")],
    ["YAML in it", "# Note\r\nmain.id: é\r\n"],
  ])("with %s read as clean ones", async (_, inputs) =>
    expect(await valuesOf(["inputs"], { inputs })).toBe('{"id": "é"}'),
  );

  it("may have a name that begins with `@`", async () =>
    expect(await valuesOf(["@i.yml"], { "@i.yml": "id: a" })).toBe('{"id": "a"}'));

  it("may use YAML's anchors", async () =>
    expect(
      await valuesOf(["i.yml"], { "i.yml": "id: &a 1.10\nsamples:\n- &s {name: *a}\n- <<: *s\n" }),
    ).toContain('[{"name": "1.10", "reads": null}, {"name": "1.10", "reads": null}]'));

  it("ask for the default with `null`, where there cannot be `None`", async () =>
    expect(await valuesOf(["i.json"], { "i.json": '{"id": "", "count": null}' })).toBe(
      '{"id": ""}',
    ));
});

describe("faults", () => {
  it("come all at once, each with its place, its key and advice", async () => {
    const text = `{
  "main.cuont": 1,
  "main.rate": "high",
  "main.samples": [{ "nmae": "a" }, { "name": "b", "reads": "absent.fq" }, {}],
  "main.threads": 2,
  "main.align.mode": "x",
  "main.align.private": "x",
  "main.align.requirements.memroy": "1 GB",
  "main.align.runtime.memory": "lots",
  "main.aling.requirements.cpu": 1
}`;
    expect(
      (await bind(workflow(), { args: ["i.json", "flag=yes"], files: { "i.json": text } })).faults,
    ).toEqual([
      "i.json:2:3: `main.cuont`: `main` has no such input; did you mean `main.count`?",
      'i.json:3:16: `main.rate`: expected `Float?`, but found "high"',
      "i.json:4:22: `main.samples[0]`: `Sample` has no member `nmae`; did you mean `name`?",
      "i.json:4:61: `main.samples[1].reads`: absent.fq does not exist",
      "i.json:4:76: `main.samples[2]`: this `Sample` lacks the member `name`",
      "i.json:5:3: `main.threads`: `main` has no such input; did you mean `main.align.threads`?",
      "i.json:6:3: `main.align.mode`: the call sets this input itself",
      "i.json:7:3: `main.align.private`: this is a private declaration, not an input",
      "i.json:8:3: `main.align.requirements.memroy`: `memroy` is not a requirement; did you mean `memory`?",
      'i.json:9:3: `main.align.runtime.memory`: this needs an amount of memory such as "4 GiB", but has the string "lots"',
      "i.json:10:3: `main.aling.requirements.cpu`: there is no call of a task named `aling`; did you mean `align`?",
      '`flag`: expected `Boolean`, but found "yes"',
      "`main.id`: this required input, of type `String`, is not set",
    ]);
  });

  it.each([
    ["i.json", '{"main.id": "a"\n "b": 1}', "i.json:2:2: this is not valid JSON: a `,` is missing"],
    ["i.json", "", "i.json:1:1: this is not valid JSON: a value is missing"],
    ["i.json", "[]", "i.json:1:1: inputs are an object"],
    ["i.json", "[".repeat(100_000), "nested too deeply"],
    ["i.json", '{"main.id": "a", "main.id": "b"}', "i.json:1:18: `main.id`: duplicate key"],
    [
      "i.json",
      "```json\n{}\n```",
      "i.json:1:1: this is not valid JSON: remove this Markdown fence",
    ],
    [
      "i.json",
      '{"id":\u00a0"a"}',
      "i.json:1:7: this is not valid JSON: replace this no-break space",
    ],
    ["i.json", '{"rate": NaN}', "JSON has no number `NaN`"],
    ["i.json", '{"rate": -Infinity}', "JSON has no number `-Infinity`"],
    ["i.json", '{"flag": True}', "`True` has to be `true`"],
    ["i.json", '{"rate": None, "id": ""}', "`None` has to be `null`"],
    ["i.json", "{'id': 1}", "text must be in straight double quotes"],
    ["i.yaml", "id: [a\n", "i.yaml:2:1: this is not valid YAML"],
    ["i.yaml", "id: &a [*a]\n", "`*a` is inside the value that it refers to"],
    ["other.json", "{}", "i.json cannot be read: it does not exist"],
  ])("of the file %s (%#)", async (name, text, words) => {
    const { faults } = await bind(workflow(), {
      args: [name.replace("other", "i")],
      files: { [name]: text },
    });
    expect(faults).toEqual([expect.stringContaining(words)]);
  });

  it("include a folder in the place of a file", async () =>
    expect((await bind(workflow(), { args: ["."] })).faults).toEqual([
      "the inputs file . cannot be read: it is a folder",
    ]));

  it.each([
    ["r.fq ", "; it ends with white space"],
    ["~/r.fq", "; `~` and variables are not expanded"],
    ["$HOME/r.fq", "; `~` and variables are not expanded"],
    ["data\\r.fq", "; here `/` parts the folders, and not `\\`"],
    ["r~1.fq", ""],
  ])("say what is odd about the path %j", async (reads, advice) => {
    const args = ["id=a", `samples=${JSON.stringify([{ name: "s", reads }])}`];
    expect((await bind(workflow(), { args })).faults).toEqual([
      `\`samples[0].reads\`: ${reads} does not exist${advice}`,
    ]);
  });

  it("say when only the quotes are wrong", async () => {
    const files = { "i.json": '{"id": "", "count": "2", "rate": "0,5", "flag": "true"}' };
    expect((await bind(workflow("1.2"), { args: ["i.json"], files })).faults).toEqual([
      expect.stringMatching(/"2"; leave out the quotes$/),
      expect.stringMatching(/"0,5"$/),
      expect.stringMatching(/"true"; leave out the quotes$/),
    ]);
  });

  it("from 1.2 on include what only Cromwell takes", async () => {
    const options = {
      args: ["i.json"],
      files: { "i.json": '{"id": 1, "count": "2", "align.threads": 2}' },
    };
    expect((await bind(workflow("1.1"), options)).faults).toEqual([]);
    expect((await bind(workflow("1.2"), options)).faults).toHaveLength(3);
    expect(
      (await bind(workflow("1.2", "hints { allow_nested_inputs: true }"), options)).faults,
    ).toHaveLength(2);
  });

  it("include an input that a call leaves to the user", async () =>
    expect((await bind("task t { Int n command {} } workflow w { call t as u }")).faults).toEqual([
      "`w.u.n`: this required input, of type `Int`, is not set",
    ]));
});

describe("the target", () => {
  const TASKS =
    "version 1.1 task a { input { Int? n } command {} } task b { input { Int? n } command {} }";

  it.each([
    [`${TASKS} workflow w { input { Int? n } }`, [], "w"],
    [`${TASKS} workflow w { input { Int? n } }`, ["b.n=1"], "b"],
    [`${TASKS} workflow w { input { Int? n } call b }`, ["n=1", "b.n=1"], "w"],
    ["version 1.1 task a { command {} }", [], "a"],
  ])("is inferred (%#)", async (text, args, name) =>
    expect((await bind(text, { args })).target.name).toBe(name),
  );

  it("is not guessed", () =>
    expect(bind(TASKS)).rejects.toThrow("`--target` has to name one; choose from a, b"));
});

it("a requirement that is overridden is not evaluated", async () => {
  const text =
    "version 1.2 task t { command {} runtime { memory: 1 / 0 } output { Int memory = task.memory } }";
  expect(await outputsOf(text, { args: ["t.requirements.memory=1 KiB"] })).toEqual({
    memory: 1024,
  });
});

it("a template has blanks for what is required, and is valid once they are filled in", async () => {
  const { program, target } = await bind(workflow());
  const template = toJson(templateOf(program, target, { nestedInputs: true }));
  expect(JSON.parse(template)).toEqual({
    "main.id": "<String>",
    "main.count": 2,
    "main.rate": 0.5,
    "#main.flag": "Boolean = count > 1",
    "main.samples": null,
    "main.table": null,
    "main.align.threads": 1,
  });
  const options = { args: ["i.json"], files: { "i.json": template } };
  expect((await bind(workflow(), options)).faults).toEqual([
    expect.stringContaining("is not filled in"),
  ]);
  expect((await bind(workflow(), { ...options, args: ["i.json", "id=a"] })).faults).toEqual([]);
});
