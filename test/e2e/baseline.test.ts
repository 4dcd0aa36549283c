import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { createLinter } from "wdl-lint";
import { findings, wdlLint } from "../command.js";
import { folderWith } from "../folder.js";

const NAME = ".wdllint-baseline.json";
const task = (name: string, line = "") => `task ${name} {\n  ${line}\n  command {}\n}\n`;
const document = (...tasks: string[]) => `version 1.0\n${tasks.join("")}`;
const OLD = document(task("a", "output { Int n = [] }"), task("b"));

function adopted() {
  const cwd = folderWith({
    ".wdllintrc": "extends: [essential]\nrules: { HereDocCommands: on }",
    "sub/a.wdl": OLD,
    "b.wdl": OLD,
  });
  expect(wdlLint(cwd, ["--write-baseline"])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("accepts 6 findings"),
  });
  const edit = (text: string) => writeFileSync(join(cwd, "sub/a.wdl"), text);
  const stored = () => JSON.parse(readFileSync(join(cwd, NAME), "utf8")).files;
  return { cwd, edit, stored };
}

describe("a baseline", () => {
  it("accepts findings and errors, from any folder, unless it is turned off", () => {
    const { cwd } = adopted();
    expect(wdlLint(join(cwd, "sub"), [])).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(findings(cwd, ["--no-baseline"])).toHaveLength(6);
  });

  it("applies to its own folder when the command runs above it", () => {
    const cwd = folderWith({ "sub/a.wdl": OLD, "b.wdl": OLD });
    wdlLint(join(cwd, "sub"), ["check", "--write-baseline"]);
    expect(findings(cwd, ["check"])).toEqual(["b.wdl:3:20 error TypeMismatch"]);
  });

  it("is applied and written by the library as by the command", async () => {
    const { cwd } = adopted();
    const linter = createLinter({ cwd });
    const { results } = await linter.lintFiles(["."]);
    const countOf = (all) => all.flatMap(({ messages }) => messages).length;
    expect([results, linter.applyBaseline(results).results].map(countOf)).toEqual([6, 0]);
    expect(linter.applyBaseline(results, { update: "write" }).updated).toEqual({
      path: join(cwd, NAME),
      text: readFileSync(join(cwd, NAME), "utf8"),
      count: 6,
    });
  });

  it("survives the formatter and the safe fixes", () => {
    const code = "output {\n  Int n=['a','b']\n  Int m='${1} x'==\"\"\n}";
    const cwd = folderWith({ "a.wdl": document(task("a", code)) });
    wdlLint(cwd, ["check", "--write-baseline"]);
    wdlLint(cwd, ["--fix", "--rule", "DeprecatedPlaceholder"]);
    wdlLint(cwd, ["format", "--write"]);
    expect(readFileSync(join(cwd, "a.wdl"), "utf8")).toContain('"a",');
    expect(findings(cwd, ["check", "--no-baseline"])).not.toEqual([]);
    expect(findings(cwd, ["check"])).toEqual([]);
  });

  it("tells two long texts apart by their ends", () => {
    const ending = (end: string) =>
      document(task("a", `output { Int n = ["${"x".repeat(100)}${end}"] }`));
    const cwd = folderWith({ "a.wdl": ending("old") });
    wdlLint(cwd, ["check", "--write-baseline"]);
    writeFileSync(join(cwd, "a.wdl"), ending("new"));
    expect(findings(cwd, ["check"])).toEqual([expect.stringContaining("TypeMismatch")]);
  });

  it("knows a file whose accents another system has stored otherwise", () => {
    const [composed, decomposed] = ["é.wdl", "é.wdl".normalize("NFD")];
    const cwd = folderWith({ [composed]: OLD });
    wdlLint(cwd, ["--write-baseline"]);
    renameSync(join(cwd, composed), join(cwd, decomposed));
    expect(wdlLint(cwd, ["--prune-baseline"]).stdout).toBe("");
    expect(findings(cwd, [])).toEqual([]);
  });

  it("survives moved lines, other line ends and a renamed task", () => {
    const { cwd, edit } = adopted();
    edit(
      `# New\n${document(task("renamed"), task("a", "output {\n\tInt n =  []\n}"))}`.replaceAll(
        "\n",
        "\r\n",
      ),
    );
    expect(findings(cwd, [])).toEqual([]);
  });

  it("does not let a new finding take the place of a mended one", () => {
    const { cwd, edit } = adopted();
    edit(document(task("a", "output { Int n = [] }"), "task b { command <<< >>> }\n", task("c")));
    expect(findings(cwd, [])).toEqual(["sub/a.wdl:9:3 warning HereDocCommands"]);
  });

  it("is pruned of what is mended or gone, and takes in nothing new", () => {
    const { cwd, edit, stored } = adopted();
    edit(document(task("a"), task("b"), task("c")));
    rmSync(join(cwd, "b.wdl"));
    expect(wdlLint(cwd, []).stderr).toContain("would remove 1 fixed finding");
    wdlLint(cwd, ["--prune-baseline"]);
    expect(stored()).toEqual({
      "sub/a.wdl": ["a", "b"].map((name) => ({
        rule: "HereDocCommands",
        in: name,
        text: "command",
        count: 1,
      })),
    });
  });

  it.each([[["check", "--prune-baseline"]], [["check", "--write-baseline", "b.wdl"]]])(
    "keeps what %j did not look at",
    (args) => {
      const { cwd, stored } = adopted();
      const before = stored();
      wdlLint(cwd, args);
      expect(stored()).toEqual(before);
    },
  );

  it("of format 1 is read", () => {
    const files = { "a.wdl": [{ rule: "TypeMismatch", in: "a", text: "[]", count: 1 }] };
    const cwd = folderWith({ "a.wdl": OLD, "old.json": JSON.stringify({ version: 1, files }) });
    expect(findings(cwd, ["check", "--baseline", "old.json"])).toEqual([]);
  });

  it.each([
    ["{", "is not valid JSON"],
    ['{ "version": 2 }', "needs a newer wdl-lint"],
    ['{ "version": 1, "files": { "a.wdl": [1] } }', "malformed entry"],
  ])("that is %j is refused, and not overwritten", (text, words) => {
    const cwd = folderWith({ "a.wdl": OLD, [NAME]: text });
    expect(wdlLint(cwd, ["check", "--write-baseline"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(words),
    });
    expect(readFileSync(join(cwd, NAME), "utf8")).toBe(text);
  });
});
