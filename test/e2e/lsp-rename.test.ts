import { describe, expect, it } from "vitest";
import { editorWith } from "../editor.js";
import { PIPELINE } from "../pipeline.js";

/** The lines that a rename changes, as they are after it. */
async function renamed(name: string, marked: string, newName: string, files = PIPELINE) {
  const editor = await editorWith(files);
  await editor.apply(await editor.ask("rename", name, marked, { newName }));
  return Object.entries(files).flatMap(([file, text]) => {
    const before = text.split("\n");
    return editor
      .text(file)
      .split("\n")
      .filter((line, index) => line !== before[index])
      .map((line) => line.trim());
  });
}

describe("a rename", () => {
  it("of an input reaches its description and its callers", async () => {
    expect(await renamed("tools.wdl", "Sample |sample", "item")).toEqual([
      'item: { description: "What to align", help: "One lane." }',
      "Sample item",
      "command <<< bwa -t ~{threads} ~{item.id} >>>",
      "call tools.align { input: item = sample, threads = lane.left }",
      "call lib.align as first { input: item = Specimen { id: one.id } }",
    ]);
  });

  it("of a value leaves the input that it is given to", async () => {
    expect(await renamed("main.wdl", "input: |sample", "each")).toEqual([
      "scatter (each in samples) {",
      "call tools.align { input: sample = each, threads = lane.left }",
    ]);
  });

  it("of an output reaches `meta.outputs`", async () => {
    expect(await renamed("main.wdl", "align.|bam", "cram")).toContain(
      'outputs: { cram: "The aligned reads" }',
    );
  });

  it("of a task takes along the calls that are named after it", async () => {
    expect(await renamed("main.wdl", "tools.|align", "map")).toEqual([
      "task map {",
      "call tools.map { input: sample, threads = lane.left }",
      "String label = basename(map.bam)",
      "Array[File] bams = map.bam",
      "call lib.map as first { input: sample = Specimen { id: one.id } }",
    ]);
  });

  it("of a call or a namespace adds `as`", async () => {
    expect(await renamed("main.wdl", "(|align.bam", "map")).toContain(
      "call tools.align as map { input: sample, threads = lane.left }",
    );
    expect(await renamed("main.wdl", "|tools.align", "kit")).toEqual([
      'import "tools.wdl" as kit',
      "call kit.align { input: sample, threads = lane.left }",
    ]);
  });

  it("of a struct and of its alias leave each other alone", async () => {
    expect(await renamed("types.wdl", "|Sample", "Library")).toEqual([
      "struct Library {",
      "Library sample",
      "Array[Library] samples",
      'import "../tools.wdl" as lib alias Library as Specimen',
    ]);
    expect(await renamed("other/single.wdl", "|Specimen one", "Tube")).toEqual([
      'import "../tools.wdl" as lib alias Sample as Tube',
      'Tube one = { "id": "a" }',
      "call lib.align as first { input: sample = Tube { id: one.id } }",
    ]);
  });

  it("of a member reaches its name in quotes", async () => {
    const text =
      'version 1.0\nstruct S { Int a }\nworkflow w {\nS s = { "a": 1 }\nInt n = s["a"]\n}';
    expect(await renamed("a.wdl", "Int |a", "b", { "a.wdl": text })).toEqual([
      "struct S { Int b }",
      'S s = { "b": 1 }',
      'Int n = s["b"]',
    ]);
  });

  it("of an environment variable reaches the script", async () => {
    const text = "version 1.2\ntask t {\nenv Int n = 1\ncommand <<< echo $n ${n} $name n >>>\n}";
    expect(await renamed("a.wdl", "Int |n", "k", { "a.wdl": text })).toEqual([
      "env Int k = 1",
      "command <<< echo $k ${k} $name n >>>",
    ]);
  });

  it("reaches each clause of a conditional that declares the name", async () => {
    const text =
      "version 1.3\nworkflow w {\nif (true) { Int a = 1 }\nelse { Int a = 2 }\nInt c = a\n}";
    expect(await renamed("a.wdl", "Int |a", "b", { "a.wdl": text })).toEqual([
      "if (true) { Int b = 1 }",
      "else { Int b = 2 }",
      "Int c = b",
    ]);
  });
});

describe("a rename is refused", () => {
  it.each([
    ["2x", /is no name/],
    ["struct", /tools.wdl:\d+: `struct` is a keyword|would bring a fault at tools.wdl/],
    ["sample", /would bring a fault at tools.wdl:\d+/],
  ])("to `%s`", async (newName, reason) => {
    await expect(renamed("tools.wdl", "Int |threads", newName)).rejects.toThrow(reason);
  });

  it("if a name clashes in another file", async () => {
    await expect(renamed("tools.wdl", "task |align", "label")).rejects.toThrow(
      /main.wdl:10: `label` already names a call/,
    );
  });

  it("if another name would come to mean it, without any error", async () => {
    const text = "workflow w {\nInt a = 1\noutput {\nInt b = 2\nInt c = b\n}\n}";
    await expect(renamed("a.wdl", "Int |a", "b", { "a.wdl": text })).rejects.toThrow(
      /would change what another name/,
    );
  });

  it("while a syntax error may hide a use", async () => {
    const files = { ...PIPELINE, "main.wdl": PIPELINE["main.wdl"].replace("lane.left", "lane.") };
    await expect(renamed("tools.wdl", "Int |threads", "cores", files)).rejects.toThrow(
      /syntax error at main.wdl:9/,
    );
  });

  it("before it begins, where there is no name of the user's", async () => {
    const editor = await editorWith(PIPELINE);
    expect(await editor.ask("prepareRename", "main.wdl", "base|name")).toBeNull();
    expect(await editor.ask("prepareRename", "main.wdl", "la|bel")).toMatchObject({
      placeholder: "label",
    });
  });
});
