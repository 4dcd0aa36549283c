import { describe, expect, it } from "vitest";
import { editorWith } from "../editor.js";
import { PIPELINE } from "../pipeline.js";

describe("a hover", () => {
  it("has the declaration, its description, and the type at that place", async () => {
    const editor = await editorWith(PIPELINE);
    const hover = async (marked) => (await editor.ask("hover", "main.wdl", marked))?.contents.value;
    const code = (text) => `\`\`\`wdl\n${text}\n\`\`\``;
    expect(await hover("thr|eads")).toBe(`${code("Int threads = 4")}\n\nHow many cores`);
    expect(await hover("bams = align.|bam")).toBe(
      `${code('File bam = "out.bam"  # here: Array[File]')}\n\nThe aligned reads`,
    );
    expect(await hover("= |label")).toContain("# here: Array[String]");
    expect(await hover("input: |sample")).toContain("What to align\n\nOne lane.");
    expect(await hover("[|Sample]")).toBe(
      `${code("struct Sample {\n    String id\n    File? reads\n}")}\n\nWhat was sequenced.`,
    );
    expect(await hover("lane.|left")).toBe(code("Int left"));
    expect(await hover("base|name")).toContain(
      code("String basename(File)\nString basename(File, String)"),
    );
    expect(await hover("work|flow")).toBeUndefined();
  });

  it("shows a task once, and its description as text", async () => {
    const editor = await editorWith(PIPELINE);
    const { contents } = await editor.ask("hover", "main.wdl", "tools.|align");
    expect(contents.value).toMatch(
      /^```wdl\ntask align {\n {4}input {\n[^`]*File bam\n {4}}\n}\n```\n\nAligns \\<b>reads\\<\/b> with `bwa_mem`.$/,
    );
  });

  it("is plain text for an editor that knows no Markdown", async () => {
    const editor = await editorWith(PIPELINE, { capabilities: {} });
    const { contents } = await editor.ask("hover", "main.wdl", "|threads");
    expect(contents).toEqual({ kind: "plaintext", value: "Int threads = 4\n\nHow many cores" });
  });
});

it("a name leads to its definition, in whichever file", async () => {
  const editor = await editorWith(PIPELINE);
  const go = async (name, marked) =>
    (await editor.ask("definition", name, marked)).map((at) => editor.show(at));
  expect(await go("main.wdl", "tools.align|")).toEqual(["tools.wdl:3 align"]);
  expect(await go("main.wdl", "(|align.bam")).toEqual(["main.wdl:9 align"]);
  expect(await go("main.wdl", "align.|bam")).toEqual(["tools.wdl:18 bam"]);
  expect(await go("main.wdl", "input: |sample")).toEqual([
    "main.wdl:8 sample",
    "tools.wdl:14 sample",
  ]);
  expect(await go("main.wdl", '"too|ls.wdl"')).toEqual(["tools.wdl:1"]);
  expect(await go("other/single.wdl", "|lib.align")).toEqual(["tools.wdl:1"]);
  expect(await go("other/single.wdl", "|Specimen one")).toEqual(["types.wdl:3 Sample"]);
  expect(await go("tools.wdl", "|threads:")).toEqual(["tools.wdl:13 threads"]);
  expect(await go("main.wdl", "|scatter")).toEqual([]);

  await editor.replace("tools.wdl", "task", "\n\ntask");
  await editor.replace("main.wdl", "lane.left", "lane.");
  expect(await go("main.wdl", "align.|bam")).toEqual(["tools.wdl:20 bam"]);
});

it("references are found in files that are not open", async () => {
  const editor = await editorWith({ ...PIPELINE, "unrelated.wdl": PIPELINE["types.wdl"] });
  const find = async (name, marked, includeDeclaration) =>
    (await editor.ask("references", name, marked, { context: { includeDeclaration } }))
      .map((at) => editor.show(at))
      .sort();
  const uses = [
    "other/single.wdl:4 id",
    "other/single.wdl:5 id",
    "other/single.wdl:5 id",
    "tools.wdl:16 id",
  ];
  expect(await find("types.wdl", "String |id", false)).toEqual(uses);
  expect(await find("tools.wdl", "sample.|id", true)).toEqual([...uses, "types.wdl:4 id"]);
  expect(await find("tools.wdl", "task |align", false)).toEqual([
    "main.wdl:9 align",
    "other/single.wdl:5 align",
  ]);
  const highlights = await editor.ask("documentHighlight", "tools.wdl", "~{|threads");
  expect(highlights.map(({ range }) => range.start.line + 1)).toEqual([10, 13, 16]);
});

it("references are found beside a file when there is no workspace", async () => {
  const editor = await editorWith(PIPELINE, { rootUri: null });
  const found = await editor.ask("references", "tools.wdl", "task |align", { context: {} });
  expect(found.map((at) => editor.show(at))).toEqual(["main.wdl:9 align"]);
});

it("the outline nests as the source does", async () => {
  const editor = await editorWith(PIPELINE);
  const show = (symbols) =>
    symbols
      .map(({ name, children }) => (children.length > 0 ? `${name}(${show(children)})` : name))
      .join(" ");
  expect(show(await editor.ask("documentSymbol", "main.wdl"))).toBe(
    '"tools.wdl" main(input(samples lane) sample(align label) output(bams labels))',
  );
});
