import { once } from "node:events";
import { existsSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it, onTestFinished } from "vitest";
import { findings, isInstalled, wdlLint } from "../command.js";
import { editorWith, eventually } from "../editor.js";

const only = (...rules: string[]) =>
  JSON.stringify({
    extends: ["essential"],
    rules: Object.fromEntries(rules.map((id) => [id, "on"])),
  });

const CAMEL = "version 1.1\nworkflow w {\n    output {\n        Int maxDepth = 1\n    }\n}\n";
const TOOLS =
  "version 1.1\ntask align { input { Int lanes } command <<< >>> output { Int n = lanes } }\n";
const MAIN = `version 1.1
import "tools.wdl"
workflow w { call tools.align { input: lanes = 1 } output { Int n = align.n } }
`;

describe("findings", () => {
  it("are those of the command line, and follow unsaved edits", async () => {
    const editor = await editorWith({ "a.wdl": CAMEL });
    await editor.open("a.wdl");
    const severities = [undefined, "error", "warning", "note"];
    const shown = () =>
      editor
        .diagnostics("a.wdl")
        ?.map(
          ({ range: { start }, severity, code }) =>
            `a.wdl:${start.line + 1}:${start.character + 1} ${severities[severity]} ${code}`,
        );
    const expected = findings(editor.folder, []);
    expect(expected).toContain("a.wdl:4:13 warning SnakeCase");
    await eventually(shown).toEqual(expected);

    await editor.replace("a.wdl", "maxDepth = 1", "max_depth = nothing");
    await eventually(() => editor.findings("a.wdl")).toContain("UnknownName nothing");
    expect(editor.findings("a.wdl")).not.toContain("SnakeCase maxDepth");
    await editor.close("a.wdl");
    await eventually(() => editor.findings("a.wdl")).toEqual([]);
  });

  it.each([
    ["LF", "", "\n"],
    ["CRLF", "", "\r\n"],
    ["CR", "", "\r"],
    ["a byte-order mark", "\uFEFF", "\n"],
  ])("are in their places after non-ASCII text, with %s", async (_, mark, lineBreak) => {
    const text = `${mark}version 1.1 workflow w { output { String a = "é🧬" + one\n# 🧬\nString b = "𝔘日本" + two } }\n`;
    const editor = await editorWith({ ".wdllintrc": only() });
    await editor.open("a.wdl", text.replaceAll("\n", lineBreak));
    await eventually(() => editor.findings("a.wdl")).toEqual([
      "UnknownName one",
      "UnknownName two",
    ]);
    await editor.replace("a.wdl", "two", "a");
    await eventually(() => editor.findings("a.wdl")).toEqual(["UnknownName one"]);
    expect((await editor.ask("definition", "a.wdl", "+ |a")).map((at) => editor.show(at))).toEqual([
      "a.wdl:1 a",
    ]);
  });

  it("link to a page, which goes when the server does", async () => {
    const editor = await editorWith({ ".wdllintrc": only("SnakeCase") });
    await editor.open("untitled:1", CAMEL);
    await eventually(() => editor.findings("untitled:1")).toEqual(["SnakeCase maxDepth"]);
    const page = fileURLToPath(editor.diagnostics("untitled:1")[0].codeDescription.href);
    expect(readFileSync(page, "utf8")).toMatch(/^# SnakeCase\n[^]*## Reported\n\n```wdl\nversion/);

    await editor.connection.sendRequest("shutdown");
    const ended = once(editor.server, "close");
    await editor.connection.sendNotification("exit");
    expect(await ended).toEqual([0, null]);
    expect(existsSync(page)).toBe(false);
  });

  it("end with those of the last of many quick edits", async () => {
    const editor = await editorWith({ "a.wdl": CAMEL, ".wdllintrc": only() });
    await editor.replace("a.wdl", "= 1", "= x0");
    for (let count = 0; count < 200; count++)
      await editor.replace("a.wdl", `x${count}`, `x${count + 1}`);
    await eventually(() => editor.findings("a.wdl")).toEqual(["UnknownName x200"]);
  });

  it("leave out what is ignored, hidden or in the baseline", async () => {
    const editor = await editorWith({
      "old.wdl": CAMEL,
      "vendor/a.wdl": "nonsense",
      ".wdllintignore": "vendor",
      ".wdllintrc": "check: { hide_notes: true }",
    });
    wdlLint(editor.folder, ["--write-baseline"]);
    await editor.open("vendor/a.wdl");
    await editor.replace("old.wdl", "= 1", "= 1\n        Int minDepth = 2");
    const named = () => editor.findings("old.wdl")?.filter((finding) => /^Snake/.test(finding));
    await eventually(named).toEqual(["SnakeCase minDepth"]);
    expect(editor.diagnostics("old.wdl").map(({ severity }) => severity)).not.toContain(3);
    await eventually(() => editor.findings("vendor/a.wdl")).toEqual([]);

    rmSync(join(editor.folder, ".wdllint-baseline.json"));
    rmSync(join(editor.folder, ".wdllintignore"));
    await eventually(named).toEqual(["SnakeCase maxDepth", "SnakeCase minDepth"]);
    await eventually(() => editor.findings("vendor/a.wdl")).toEqual(["SyntaxError nonsense"]);
  });

  it("heed the flags of the command", async () => {
    const args = ["--stdio", "--rule", "SnakeCase"];
    const editor = await editorWith({ "a.wdl": CAMEL, ".wdllintrc": only() }, { args });
    await editor.open("a.wdl");
    await eventually(() => editor.findings("a.wdl")).toEqual(["SnakeCase maxDepth"]);
  });

  it.skipIf(!isInstalled("shellcheck"))(
    "of ShellCheck come later, and stay while the user types",
    async () => {
      const text =
        "version 1.1\ntask t {\n  command <<<\n    mkdir results; cd results\n  >>>\n}\n";
      const editor = await editorWith({ "a.wdl": text, ".wdllintrc": only("ShellCheck") });
      await editor.open("a.wdl");
      await eventually(() => editor.findings("a.wdl")).toContain("ShellCheck cd results");
      expect(editor.published[0].diagnostics.map(({ code }) => code)).not.toContain("ShellCheck");

      await editor.replace("a.wdl", "task", "# Above.\ntask");
      await eventually(() => editor.findings("a.wdl")).toContain("ShellCheck cd results");
      const first = editor.published.find(({ version }) => version === 2);
      expect(first.diagnostics.find(({ code }) => code === "ShellCheck").range.start.line).toBe(4);
      await editor.replace("a.wdl", "# Above.", "#@ except: ShellCheck");
      await eventually(() => editor.findings("a.wdl")).toEqual([]);
    },
  );
});

describe("an importer's findings", () => {
  const files = { "main.wdl": MAIN, "tools.wdl": TOOLS, ".wdllintrc": only() };

  it("follow the unsaved text of an import, and the disk's once that is closed", async () => {
    const editor = await editorWith(files);
    await editor.open("main.wdl");
    await eventually(() => editor.findings("main.wdl")).toEqual([]);
    await editor.replace("tools.wdl", "Int n", "Int m");
    await eventually(() => editor.findings("main.wdl")).toEqual(["UnknownName n"]);
    await editor.close("tools.wdl");
    await eventually(() => editor.findings("main.wdl")).toEqual([]);
  });

  it("follow an import that is open under the name of a link", async () => {
    const editor = await editorWith(files);
    symlinkSync("tools.wdl", join(editor.folder, "link.wdl"));
    await editor.open("main.wdl");
    await editor.replace("link.wdl", "Int n", "Int m");
    await eventually(() => editor.findings("main.wdl")).toEqual(["UnknownName n"]);
  });

  it("follow an import that goes and comes on the disk, unannounced", async () => {
    const editor = await editorWith(files);
    await editor.open("main.wdl");
    await eventually(() => editor.findings("main.wdl")).toEqual([]);
    rmSync(join(editor.folder, "tools.wdl"));
    await eventually(() => editor.findings("main.wdl")).toEqual(['BrokenImport "tools.wdl"']);
    writeFileSync(join(editor.folder, "tools.wdl"), TOOLS);
    await eventually(() => editor.findings("main.wdl")).toEqual([]);
  });

  it("do not wait for a URL, whose text can be visited once it is fetched", async () => {
    let answer;
    const server = createServer((_, response) => (answer = () => response.end(TOOLS)));
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close());
    const url = `http://127.0.0.1:${server.address().port}/tools.wdl`;
    const editor = await editorWith({ ".wdllintrc": only("SnakeCase") });
    await editor.open(
      "main.wdl",
      MAIN.replace("tools.wdl", url).replace("Int n = align.n", "Int bigN = align.m"),
    );
    await eventually(() => editor.findings("main.wdl")).toContain("SnakeCase bigN");
    await eventually(() => answer).toBeDefined();
    answer();
    await eventually(() => editor.findings("main.wdl")).toEqual([
      "SnakeCase bigN",
      "UnknownName m",
    ]);

    const [copy] = await editor.ask("definition", "main.wdl", "|lanes");
    expect(editor.text(copy.uri)).toBe(TOOLS);
    await editor.open(copy.uri);
    expect(await editor.ask("definition", copy.uri, "= |lanes")).toEqual([copy]);
    const rename = editor.ask("rename", "main.wdl", "|lanes", { newName: "count" });
    await expect(rename).rejects.toThrow(`\`lanes\` comes from ${url}`);
  });
});
