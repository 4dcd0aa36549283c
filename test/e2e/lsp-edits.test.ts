import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { wdlLint } from "../command.js";
import { editorWith, eventually } from "../editor.js";

const QUOTED = `version 1.1

workflow w {
    String dnaName = '🧬' + 'é'

    output {
        String name = dnaName + 'x'
    }
}`;

async function choose(editor, marked: string, title: string) {
  const actions = await editor.actions("a.wdl", marked);
  expect(actions.map((action) => action.title)).toContainEqual(expect.stringContaining(title));
  await editor.apply(actions.find((action) => action.title.includes(title)).edit);
  return editor.text("a.wdl");
}

async function opened(text: string, files = {}) {
  const editor = await editorWith({ "a.wdl": text, ...files });
  await editor.open("a.wdl");
  return editor;
}

describe("a fix", () => {
  it("mends its own finding alone", async () => {
    const editor = await opened(QUOTED);
    expect(await choose(editor, "'|é'", "Fix DoubleQuotes")).toBe(QUOTED.replace("'é'", '"é"'));
  });

  it("writes the document's own line breaks", async () => {
    const text = QUOTED.replaceAll("\n", "\r\n");
    expect(await choose(await opened(text), "}\r\n}|", "Fix EndingNewline")).toBe(`${text}\r\n`);
  });

  it("says when it is unsafe, and is then not preferred", async () => {
    const editor = await opened(
      "version 1.2\ntask t {\n    command <<< >>>\n    runtime {\n        cpu: 1\n    }\n}\n",
    );
    const fixes = (await editor.actions("a.wdl", "run|time")).filter(({ title }) =>
      /^Fix/.test(title),
    );
    expect(fixes).toMatchObject([
      { title: expect.stringContaining("DeprecatedRuntimeSection (unsafe)"), isPreferred: false },
    ]);
  });

  it.each(["", "\uFEFF"])("of all that is safe gives what `--fix` gives", async (mark) => {
    const editor = await opened(mark + QUOTED);
    const actions = await editor.actions("a.wdl", "|version", ["source.fixAll"]);
    expect(actions).toMatchObject([{ kind: "source.fixAll.wdl-lint" }]);
    await editor.apply(actions[0].edit);
    const { stdout } = wdlLint(editor.folder, ["--fix", "--stdin"], { input: mark + QUOTED });
    expect(editor.text("a.wdl")).toBe(stdout);
    expect(await editor.actions("a.wdl", "|version", ["source.fixAll"])).toEqual([]);
  });
});

describe("an exception", () => {
  it("stands above the element, and joins one that is there", async () => {
    const editor = await opened(QUOTED);
    await choose(editor, "dna|Name", "Except SnakeCase here");
    expect(await choose(editor, "'|é'", "Except DoubleQuotes here")).toContain(
      "{\n    #@ except: SnakeCase, DoubleQuotes\n    String dnaName",
    );
    const left = () =>
      editor.findings("a.wdl")?.filter((finding) => /^Snake|^Double/.test(finding));
    await eventually(left).toEqual(["DoubleQuotes 'x'"]);
  });

  it("stands outside a command, and where the rules want it", async () => {
    const text =
      "version 1.1\n\ntask t {\n    command <<<\n        echo ~{'a'}\n    >>>\n\n    input {\n    }\n}\n";
    const editor = await opened(text, {
      ".wdllintrc": "rules: { SectionOrdering: on, HereDocCommands: on }",
    });
    await eventually(() => editor.findings("a.wdl")).toContain("DoubleQuotes 'a'");
    expect(await choose(editor, "'|a'", "Except DoubleQuotes here")).toContain(
      "DoubleQuotes\n    command",
    );
    expect(await choose(editor, "|input", "Except SectionOrdering here")).toContain(
      "SectionOrdering\ntask t",
    );
  });

  it.each([
    ["1.1", QUOTED],
    ["draft-2", QUOTED.replace("version 1.1\n\n", "task t { command {} }\n")],
  ])("covers a whole file of %s", async (_, text) => {
    const editor = await opened(text);
    await choose(editor, "dna|Name", "Except SnakeCase in this file");
    expect(await choose(editor, "'|é'", "Except DoubleQuotes in this file")).toBe(
      `#@ except: SnakeCase, DoubleQuotes\n\n${text}`,
    );
    await eventually(() =>
      editor.findings("a.wdl")?.some((finding) => /^Snake|^Double/.test(finding)),
    ).toBe(false);
  });

  it("is not offered for an error", async () => {
    const editor = await opened(
      "version 1.2\nworkflow w { output { Int a = nothing\nString b = 1 } }\n",
    );
    await eventually(() => editor.findings("a.wdl")).toContain("StringCoercion 1");
    expect(await editor.actions("a.wdl", "no|thing")).toEqual([]);
    expect(await editor.actions("a.wdl", "= |1")).toEqual([]);
  });
});

describe("formatting", () => {
  const format = (editor) =>
    editor.ask("formatting", "a.wdl", undefined, { options: { tabSize: 8, insertSpaces: false } });

  it("gives what the command gives, in edits of just the lines that change", async () => {
    const editor = await opened(`${QUOTED}\n`);
    const edits = await format(editor);
    expect(edits.map(({ range }) => range.start.line)).toEqual([3, 6]);
    await editor.edit("a.wdl", edits);
    expect(editor.text("a.wdl")).toBe(wdlLint(editor.folder, ["format", "a.wdl"]).stdout);
    expect(await format(editor)).toEqual([]);
  });

  it("follows Prettier's config as it changes", async () => {
    const editor = await opened(QUOTED, { ".prettierrc": "tabWidth: 2" });
    await editor.edit("a.wdl", await format(editor));
    expect(editor.text("a.wdl")).toContain("\n  output {\n");
    writeFileSync(join(editor.folder, ".prettierrc"), "tabWidth: 3\nendOfLine: crlf");
    await editor.edit("a.wdl", await format(editor));
    expect(editor.text("a.wdl")).toContain("\r\n   output {\r\n");
  });

  it("leaves a broken or ignored file alone, and tells only of a broken config", async () => {
    const editor = await opened("version 1.1 workflow {", { ".prettierrc": "wdlStile: x" });
    expect(await format(editor)).toBeNull();
    expect(editor.messages).toEqual([]);
    await editor.replace("a.wdl", "{", "w {}");
    expect(await format(editor)).toBeNull();
    expect(editor.messages).toEqual([expect.stringContaining("no option `wdlStile`")]);
    writeFileSync(join(editor.folder, ".prettierignore"), "a.wdl");
    expect(await format(editor)).toEqual([]);
  });
});
