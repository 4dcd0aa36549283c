import { chmodSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { applyPatch } from "diff";
import { describe, expect, it } from "vitest";
import { ROOT, wdlLint } from "../command.js";
import { folderWith } from "../folder.js";

const UNTIDY = 'version 1.1\nimport "absent.wdl"\nworkflow w{String a="é"}\n';
const tidy = (indentation = "    ") =>
  `version 1.1\n\nimport "absent.wdl"\n\nworkflow w {\n${indentation}String a = "é"\n}\n`;
const read = (cwd: string, name = "a.wdl") => readFileSync(join(cwd, name));

describe("wdl-lint format", () => {
  it("prints, and writes nothing unasked", () => {
    const cwd = folderWith({ "a.wdl": UNTIDY });
    expect(wdlLint(cwd, ["format", "a.wdl"])).toEqual({ status: 0, stdout: tidy(), stderr: "" });
    expect(wdlLint(cwd, ["format", "--stdin"], { input: UNTIDY }).stdout).toBe(tidy());
    expect(String(read(cwd))).toBe(UNTIDY);
  });

  it("fails `--check` with a diff, until `--write` has run", () => {
    const cwd = folderWith({ "a.wdl": UNTIDY });
    chmodSync(join(cwd, "a.wdl"), 0o750);
    expect(wdlLint(cwd, ["format", "--check"])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^--- a\.wdl\n[^]*\n\+ {4}String a = "é"\n/),
    });
    expect(wdlLint(cwd, ["format", "--write"]).status).toBe(0);
    expect(statSync(join(cwd, "a.wdl")).mode & 0o777).toBe(0o750);
    expect(wdlLint(cwd, ["format", "--check"])).toEqual({ status: 0, stdout: "", stderr: "" });
  });

  it("runs no config of Prettier's with `--skip-config-search`", () => {
    const cwd = folderWith({ "a.wdl": UNTIDY, "prettier.config.cjs": 'throw new Error("ran")' });
    expect(wdlLint(cwd, ["format"]).stderr).toContain("ran");
    expect(wdlLint(cwd, ["format", "-s"])).toEqual({ status: 0, stdout: tidy(), stderr: "" });
  });

  it.each([".prettierignore", ".wdllintignore"])("says how to take what %s ignores", (name) => {
    const cwd = folderWith({ "a.wdl": UNTIDY, [name]: "a.wdl" });
    expect(wdlLint(cwd, ["format", "a.wdl"])).toMatchObject({
      stdout: "",
      stderr: expect.stringContaining(`${name} ignores it; \`--no-ignore\``),
    });
    expect(wdlLint(cwd, ["format", "--no-ignore", "a.wdl"]).stdout).toBe(tidy());
  });

  it("says so where the preset wants the other style", () => {
    const files = { "a.wdl": UNTIDY, ".wdllintrc": "extends: [wdltools]" };
    expect(wdlLint(folderWith(files), ["format"]).stderr).toContain("`wdlStyle: wdltools`");
    const agreeing = folderWith({ ...files, ".prettierrc": "wdlStyle: wdltools" });
    expect(wdlLint(agreeing, ["format"]).stderr).toBe("");
  });

  it("says so where only the line ends would change", () =>
    expect(
      wdlLint(folderWith({ "a.wdl": tidy().replaceAll("\n", "\r\n") }), ["format", "--check"])
        .stdout,
    ).toMatch(/^a\.wdl: only its line ends/));

  it.each([
    ["auto", /^--- a\.wdl/],
    ["lf", /^a\.wdl: its line ends would change too/],
  ])("shows a diff that applies to a CRLF file, with `endOfLine: %s`", (endOfLine, start) => {
    const [before, after] = [UNTIDY, tidy()].map((text) => text.replaceAll("\n", "\r\n"));
    const cwd = folderWith({ "a.wdl": before, ".prettierrc": `endOfLine: ${endOfLine}` });
    const { stdout } = wdlLint(cwd, ["format", "--check"]);
    expect(stdout).toMatch(start);
    expect(applyPatch(before, stdout, { autoConvertLineEndings: false })).toBe(after);
  });

  it("locates a syntax error, leaves that file, and goes on", () => {
    const cwd = folderWith({ "a.wdl": "workflow w { Int }", "b.wdl": UNTIDY });
    expect(wdlLint(cwd, ["format", "--write"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("a.wdl:1:18: expected"),
    });
    expect([String(read(cwd)), String(read(cwd, "b.wdl"))]).toEqual(["workflow w { Int }", tidy()]);
  });

  it.each([
    ["UTF-8 with a mark", (text) => Buffer.from(`\uFEFF${text}`)],
    ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["Latin-1", (text) => Buffer.from(text, "latin1")],
  ])("keeps %s", (_, encode) => {
    const cwd = folderWith({ "a.wdl": encode(UNTIDY) });
    wdlLint(cwd, ["format", "--write"]);
    expect(read(cwd)).toEqual(encode(tidy()));
  });

  it.each([".prettierignore", ".wdllintignore"])("honours %s", (name) => {
    const cwd = folderWith({ "a.wdl": UNTIDY, [name]: "a.wdl" });
    expect(wdlLint(cwd, ["format", "--check", "a.wdl"]).status).toBe(0);
    const piped = wdlLint(cwd, ["format", "--stdin", "--stdin-filename", "a.wdl"], {
      input: UNTIDY,
    });
    expect(piped.stdout).toBe(UNTIDY);
  });

  it.each([
    [{ "sprocket.toml": "[format]\nindentation_size = 3" }, "   "],
    [{ "sprocket.toml": '[format]\nindent = "tabs"' }, "\t"],
    [{ "sprocket.toml": "[format]\nindent = 3", ".editorconfig": "[*]\nindent_size = 5" }, "     "],
    [{ ".prettierrc": "plugins: [prettier-plugin-wdl]\nwdlStyle: wdltools" }, "  "],
  ])("reads %j", (files, indentation) =>
    expect(wdlLint(folderWith({ "a.wdl": UNTIDY, ...files }), ["format"]).stdout).toBe(
      tidy(indentation),
    ),
  );

  it.each([
    [{ ".prettierrc": "tabWidth: wide" }, [], "Invalid tabWidth"],
    [{ ".prettierrc": "wdlStyle: mine" }, [], "Invalid wdlStyle"],
    [{ ".prettierrc": "wdlSortInput: true" }, [], "did you mean `wdlSortInputs`"],
    [{ ".prettierrc": "tabWidth: -1" }, [], "`tabWidth` cannot be negative"],
    [{ ".prettierrc.json": "{" }, [], ".prettierrc.json"],
    [{}, ["--write", "--check"], "cannot be combined"],
  ])("refuses %j %j", (files, flags, words) =>
    expect(wdlLint(folderWith({ "a.wdl": UNTIDY, ...files }), ["format", ...flags])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(words),
    }),
  );

  it("has nothing to change in the example", () =>
    expect(wdlLint(ROOT, ["format", "--check", "examples"]).stdout).toBe(""));
});
