import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { wdlLint } from "../command.js";
import { folderWith } from "../folder.js";

const RC = "extends: [essential]\nrules: { DoubleQuotes: on, EndingNewline: on, SnakeCase: on }";
const BEFORE = "version 1.1\n# café \u2019\nworkflow w {\n    String myName = 'a'\n}";
const AFTER = 'version 1.1\n# café \u2019\nworkflow w {\n    String myName = "a"\n}\n';
const project = (files = {}) => folderWith({ ".wdllintrc": RC, "a.wdl": BEFORE, ...files });
const read = (cwd: string, name = "a.wdl") => readFileSync(join(cwd, name));

describe("--fix", () => {
  it("applies the safe fixes, and reports what is left", () => {
    const cwd = project();
    const { status, stdout, stderr } = wdlLint(cwd, ["--fix"]);
    expect([status, stderr, String(read(cwd))]).toEqual([
      0,
      "note: made 2 fixes in 1 file\n",
      AFTER,
    ]);
    expect(stdout).toContain("1 problem can be fixed with `--fix --unsafe-fixes`");
  });

  it("applies the others on request", () => {
    const cwd = project();
    wdlLint(cwd, ["--fix", "--unsafe-fixes"]);
    expect(String(read(cwd))).toBe(AFTER.replace("myName", "my_name"));
  });

  it.each([
    ["a byte-order mark and CRLF", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["big-endian UTF-16 without a mark", (text) => Buffer.from(text, "utf16le").swap16()],
    ["Windows-1252", (text) => Buffer.from(text.replace("\u2019", "\x92"), "latin1")],
  ])("keeps %s", (_, encode) => {
    const cwd = project({ "a.wdl": encode(BEFORE) });
    wdlLint(cwd, ["--fix"]);
    expect(read(cwd)).toEqual(encode(AFTER));
  });

  it("keeps the file's mode, and a link to it", () => {
    const cwd = project();
    chmodSync(join(cwd, "a.wdl"), 0o750);
    symlinkSync("a.wdl", join(cwd, "link.wdl"));
    expect(wdlLint(cwd, ["--fix", "link.wdl", "a.wdl"]).status).toBe(0);
    expect([String(read(cwd)), statSync(join(cwd, "a.wdl")).mode & 0o777]).toEqual([AFTER, 0o750]);
    expect(lstatSync(join(cwd, "link.wdl")).isSymbolicLink()).toBe(true);
  });

  it("leaves an excepted finding, and a file with a syntax error", () => {
    const files = {
      "a.wdl": `#@ except: DoubleQuotes, EndingNewline\n${BEFORE}`,
      "b.wdl": `${BEFORE} }`,
    };
    const cwd = project(files);
    wdlLint(cwd, ["--fix"]);
    expect([String(read(cwd)), String(read(cwd, "b.wdl"))]).toEqual(Object.values(files));
  });

  it("filters standard input", () => {
    const { stdout, stderr } = wdlLint(project(), ["--fix", "--stdin"], { input: BEFORE });
    expect([stdout, stderr]).toEqual([AFTER, expect.stringContaining("SnakeCase")]);
  });

  const pack = (text: string) => ({
    ".wdllintrc": `${RC.replace(" }", ", own/Bad: on }")}\nplugins: [./own.mjs]`,
    "own.mjs": `export default { meta: { name: "own" }, rules: { Bad: {
      meta: { description: "", fixable: "safe", messages: { m: "m" } },
      create: ({ report }) => ({ Workflow: ({ name: at }) => report({ at, messageId: "m", fix: { ...at, text: ${text} } }) }),
    } } };`,
  });

  it("rolls back a fix that brings an error, and keeps the others", () => {
    const cwd = project(pack('"{"'));
    expect(wdlLint(cwd, ["--fix"]).stderr).toContain("a fix of `own/Bad` would break");
    expect(String(read(cwd))).toBe(AFTER);
  });

  it("leaves out fixes that never settle, and keeps the others", () => {
    const cwd = project(pack('at.name + "x"'));
    expect(wdlLint(cwd, ["--fix"]).stderr).toContain("`own/Bad` do not settle");
    expect(String(read(cwd))).toBe(AFTER);
  });
});

describe("--fix-dry-run", () => {
  it("shows a diff and writes nothing", () => {
    const cwd = project();
    expect(wdlLint(cwd, ["--fix-dry-run"]).stdout).toMatch(
      /^--- a\.wdl\n\+\+\+ a\.wdl\n@@[^]*\n- {4}String myName = 'a'\n[^]*\n\+ {4}String myName = "a"\n/,
    );
    expect(JSON.parse(wdlLint(cwd, ["--fix-dry-run", "-f", "json"]).stdout)[0].output).toBe(AFTER);
    expect(String(read(cwd))).toBe(BEFORE);
  });
});
