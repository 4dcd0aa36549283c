import fc from "fast-check";
import { expect, it } from "vitest";
import { editorWith } from "../editor.js";
import { PIPELINE } from "../pipeline.js";

const FUNCTION = 3;

const inWorkflow = (text: string, version = "1.1") => `version ${version}
import "tools.wdl"
workflow w {
    input { Sample one  Array[Pair[Int, Sample]] pairs }
    scatter (pair in pairs) { call tools.align as each { input: sample = one } }
    ${text}
    Int later = 1
    output { Int result = 1 }
}
task local { command <<< >>> }
`;

const inTask = (text: string, version = "1.1") => `version ${version}
task t {
    input { Int threads }
    ${text}
    output { Int result = 1 }
}
`;

async function completer() {
  const editor = await editorWith(PIPELINE);
  return async (marked: string, params = {}) => {
    await editor.open("a.wdl", marked.replace("|", ""));
    return editor.ask("completion", "a.wdl", marked, params);
  };
}

const labels = (items) => items.map(({ label }) => label).join(" ");

it("offers exactly what can follow, finished or not", async () => {
  const complete = await completer();
  for (const [text, expected] of [
    [inWorkflow("String a = one.|"), "id reads"],
    [inWorkflow("String a = one.i|d"), "id reads"],
    [inWorkflow("String a = basename(select_first([pairs[0].right.|"), "id reads"],
    [inWorkflow("String a = if defined(one.|)"), "id reads"],
    [inWorkflow('String a = "é🧬 ~{one.|'), "id reads"],
    [inWorkflow("if (one.|"), "id reads"],
    [inWorkflow("scatter (x in pairs) { Int a = x.| }"), "left right"],
    [inWorkflow("scatter (x in each.|"), "bam"],
    [inWorkflow("call |"), "local tools"],
    [inWorkflow("call tools.|"), "align"],
    [inWorkflow("call local after |"), "each"],
    [inWorkflow("call tools.align { | }"), "input:"],
    [inWorkflow("call tools.align { |", "1.2"), "sample threads"],
    [inWorkflow("call tools.align { input:\n threads = 1,\n |\n }"), "sample"],
    [inWorkflow("Sample a = Sample { reads: None, |"), "id"],
    [inWorkflow("parameter_meta {\n pairs: 'x'\n |\n }"), "one result"],
    [inWorkflow("Int |"), ""],
    [inWorkflow("Int a = 1 |"), ""],
    [inWorkflow("# one.|"), ""],
    [inWorkflow('String a = "one.|"'), ""],
    [inTask("command <<< echo ${thr|} >>>"), ""],
    ['version 1.1\nimport "types.wdl" alias | as Tube', "Sample"],
    ["version 1.3\nenum Mode { Fast, Exact }\nworkflow w { Mode m = Mode.|", "Fast Exact"],
    ["task t { output { Int n = 1 } }\nworkflow w { call t\n output { t.| } }", "n"],
    ["version 1.0\nta|", "import task workflow struct"],
    ["|", "version import task workflow"],
  ]) {
    expect.soft(labels(await complete(text)), text).toBe(expected);
  }
});

it("offers the names that are in scope", async () => {
  const complete = await completer();
  for (const [text, expected] of [
    [inWorkflow("Int a = |"), "one pairs each later"],
    [inWorkflow("scatter (x in pairs) { Int a = 1 + |\n }"), "one pairs each x later"],
    [inWorkflow("scatter (x in |) { Int a = 1 }"), "one pairs each later"],
    [
      inWorkflow("if (true) { Int a = 1 } else { Int b = 1 Int c = | }", "1.3"),
      "one pairs each b later",
    ],
    [inTask("command <<<\n echo ~{|\n >>>"), "threads"],
    [inTask("command { echo ${sep=' ' |} }", "1.0"), "threads"],
    [inTask("runtime {\n cpu: |\n memory: 1 }"), "threads"],
    [inTask("command <<< >>>").replace("1 }", "1\n Int b = | }"), "threads result"],
  ]) {
    const names = (await complete(text)).filter(
      ({ kind, documentation }) => documentation && kind !== FUNCTION,
    );
    expect.soft(labels(names).replace(" Sample", ""), text).toBe(expected);
  }
});

it("offers the types, keywords and functions of the file's version", async () => {
  const complete = await completer();
  const types = "Array Boolean File Float Int Map Object Pair String";
  expect(labels(await complete(inWorkflow("Map[String, Array[|")))).toBe(`${types} Sample`);
  expect(labels(await complete(inTask("command <<< >>> output { Fi| }")))).toBe(types);
  expect(labels(await complete(inWorkflow("Map[|", "1.2")))).toBe(`${types} Directory Sample`);
  expect(labels(await complete(inTask("ru|")))).toBe(
    `${types} command output runtime meta parameter_meta input`,
  );
  expect(labels(await complete(inTask("Int a = |", "1.0")))).toMatch(/ select_first (?!.* sep )/);
  expect(labels(await complete(inTask("command <<< ~{task.| >>>", "1.2")))).toContain(" attempt ");
  const functions = (await complete(inTask("Int a = |", "1.3"))).filter(
    ({ kind }) => kind === FUNCTION,
  );
  expect(labels(functions)).toContain(" split ");
  expect(functions.filter(({ documentation }) => !/\n\n\w.*\.$/.test(documentation.value))).toEqual(
    [],
  );
});

it("says what each item is", async () => {
  const complete = await completer();
  expect(await complete(inWorkflow("call tools.align { input: |"))).toMatchObject([
    { insertText: "sample = ", detail: "Sample (required)" },
    {
      insertText: "threads = ",
      documentation: { value: expect.stringContaining("How many cores") },
    },
  ]);
  expect(await complete(inWorkflow("File a = each.|"))).toMatchObject([{ detail: "Array[File]" }]);
});

it("keeps quiet after the `{` of a block, but not of a placeholder", async () => {
  const complete = await completer();
  const context = { triggerKind: 2, triggerCharacter: "{" };
  expect(await complete(inWorkflow("if (true) {|"), { context })).toEqual([]);
  expect(labels(await complete(inTask("command <<< ~{| >>>"), { context }))).toContain("threads");
});

it("answers anywhere in a file from which any part is cut", async () => {
  const complete = await completer();
  const cut = fc.asyncProperty(
    fc.constantFrom(...Object.values(PIPELINE)),
    fc.nat(500),
    fc.nat(500),
    async (text, start, length) => {
      const items = await complete(`${text.slice(0, start)}|${text.slice(start + length)}`);
      expect(items.filter(({ label }) => !/^\w+:?$/.test(label) || /cursor/.test(label))).toEqual(
        [],
      );
    },
  );
  await fc.assert(cut, { seed: 10, numRuns: 200 });
});
