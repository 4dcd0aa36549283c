import { describe, expect, it } from "vitest";
import { createLinter } from "../src/index.js";

async function report(format: string, text: string, path = "/repo/a.wdl", context = {}) {
  const linter = createLinter({ skipConfigSearch: true, mode: "check" });
  const { reporters, rules } = (await linter.settings()).catalog;
  const results = [await linter.lintText(text, path)];
  return reporters.get(format)(results, {
    cwd: "/repo",
    color: false,
    reportMode: "full",
    rules,
    ...context,
  });
}

const TWICE = "version 1.0\nworkflow w {\n  Int a = 1\n\n  Int a = 2\n}\n";

describe("code frames", () => {
  it("show the place, a related place, and the totals", async () => {
    expect(await report("frames", TWICE)).toBe(
      [
        "error[DuplicateName]: `a` already names a declaration",
        "  ┌─ a.wdl:5:7",
        "3 │   Int a = 1",
        "  │       - the first is here",
        "  ·",
        "5 │   Int a = 2",
        "  │       ^",
        "",
        "1 error in 1 file",
        "",
      ].join("\n"),
    );
  });

  it("put the caret under its text after tabs, wide and combining characters", async () => {
    const lines = (
      await report(
        "frames",
        'version 1.0 workflow w { output {\n\tString s = "遺伝e\u0301🧬" + nope\n} }',
      )
    ).split("\n");
    expect(lines[3]).toBe(`  │ ${" ".repeat(4 + 12 + 4 + 1 + 2 + 4)}^^^^`);
  });

  it("show only a part of a very long line", async () => {
    const text = await report(
      "frames",
      `version 1.0 workflow w { output { Array[Int] a = [${"1, ".repeat(9999)}nope] } }`,
    );
    expect(text).toMatch(/│ ….*nope/);
    expect(text.length).toBeLessThan(600);
  });

  it("pass on no escape sequence from a file or its name", async () => {
    const text = await report(
      "frames",
      'version 1.0 workflow w { Int a = "\x1b[2J\u202e" }',
      "/repo/\x1b[31m.wdl",
    );
    expect(text).toContain("cannot be read");
    expect([...text].filter((character) => "\x1b\u202e".includes(character))).toEqual([]);
  });

  it("come down to a line each", async () => {
    expect(await report("frames", TWICE, undefined, { reportMode: "one-line" })).toBe(
      "a.wdl:5:7: error[DuplicateName]: `a` already names a declaration\n",
    );
  });
});

describe("formats for machines", () => {
  it("json has the documented fields", async () => {
    const [file] = JSON.parse(await report("json", "version 1.0 workflow w { Int a = 1 }"));
    const message = "`a` is declared but never used";
    expect(file).toEqual({
      filePath: "/repo/a.wdl",
      errorCount: 0,
      warningCount: 1,
      noteCount: 0,
      messages: [
        {
          ruleId: "UnusedDeclaration",
          severity: "warning",
          message,
          line: 1,
          column: 30,
          endLine: 1,
          endColumn: 31,
        },
      ],
    });
  });

  it("sarif has a rule and a relative, encoded location for each result", async () => {
    const { version, runs } = JSON.parse(await report("sarif", TWICE, "/repo/my dir/a#1.wdl"));
    const [result] = runs[0].results;
    expect([version, result.level, runs[0].tool.driver.rules[result.ruleIndex].id]).toEqual([
      "2.1.0",
      "error",
      "DuplicateName",
    ]);
    expect(result.locations[0].physicalLocation).toEqual({
      artifactLocation: { uri: "my%20dir/a%231.wdl", uriBaseId: "SRCROOT" },
      region: { startLine: 5, startColumn: 7, endLine: 5, endColumn: 8 },
    });
  });

  it("github keeps a file's name within its property", async () => {
    expect(await report("github", TWICE, "/repo/a,b::c\n%.wdl")).toBe(
      "::error file=a%2Cb%3A%3Ac%0A%25.wdl,line=5,endLine=5,col=7,endColumn=8,title=DuplicateName::`a` already names a declaration\n",
    );
  });

  it("junit keeps text out of the markup, and passes a clean file", async () => {
    const failed = await report(
      "junit",
      'version 1.0 workflow w { output { Int a = "<b>&" } }',
      '/repo/"a".wdl',
    );
    expect(failed).toContain('<testsuite name="&#34;a&#34;.wdl" tests="1" failures="1">');
    expect(failed).toContain("&#60;b&#62;&#38;");
    expect(await report("junit", "version 1.0 workflow w {}")).toContain('tests="1" failures="0"');
  });
});
