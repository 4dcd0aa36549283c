import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { BIN, findings, ROOT, wdlLint } from "../command.js";
import { folderWith } from "../folder.js";

// Only the rules that these tests are about, so that a new rule changes none of them.
const RC = "check: { only_lint_tags: [Unused] }\nrules: { SnakeCase: on, KnownRules: on }";
const LOOSE = "version 1.0\nworkflow w {\n  output { String myText = 1 }\n}\n";
const NOTED = "#@ except: Nothing\nversion 1.0\nworkflow w {}\n";
const project = (files = {}) => folderWith({ ".wdllintrc": RC, "a.wdl": LOOSE, ...files });

describe("lint and check", () => {
  it("find nothing in the example", () => {
    expect(wdlLint(ROOT, ["examples", "--deny-notes"])).toMatchObject({ status: 0, stdout: "" });
  });

  const [SNAKE, COERCION] = ["a.wdl:3:19 warning SnakeCase", "a.wdl:3:28 warning StringCoercion"];
  it.each([
    [[], [SNAKE, COERCION]],
    [
      ["lint", "a.wdl"],
      [SNAKE, COERCION],
    ],
    [["check"], [COERCION]],
    [
      ["check", "-l"],
      [SNAKE, COERCION],
    ],
    [
      ["check", "--rule", "SnakeCase"],
      [SNAKE, COERCION],
    ],
    [["check", "--strict"], ["a.wdl:3:28 error StringCoercion"]],
    [["-e", "SnakeCase", "a.wdl"], [COERCION]],
    [["--off", "snakecase,StringCoercion"], []],
    [["--rule", "SnakeCase=error", "--quiet"], ["a.wdl:3:19 error SnakeCase"]],
    [["--filter-lint-tag", "Naming"], [COERCION]],
    [["-s", "--only-lint-tag", "Unused"], [COERCION]],
  ])("take %j", (args, expected) => expect(findings(project(), args)).toEqual(expected));

  it.each([
    [["a.wdl"], 0],
    [["a.wdl", "--strict"], 1],
    [["a.wdl", "--deny-warnings", "--quiet"], 1],
    [["a.wdl", "--max-warnings", "2"], 0],
    [["a.wdl", "--max-warnings", "1"], 1],
    [["noted.wdl", "--deny-warnings"], 0],
    [["noted.wdl", "--deny-notes"], 1],
    [["a.wdl", "gone.wdl"], 2],
  ])("end %j with %i", (args, status) => {
    expect(wdlLint(project({ "noted.wdl": NOTED }), args).status).toBe(status);
  });

  it.each([
    [["--formt", "json"], "Did you mean --format?"],
    [["--format", "jsno"], "did you mean `json`?"],
    [["-e", "SnakeCas"], "did you mean `SnakeCase`?"],
    [["--rule", "SnakeCase=loud"], "=error"],
    [["--max-warnings", "few"], "whole number"],
    [["--config", "gone.yaml"], "gone.yaml does not exist"],
    [["--stdin", "a.wdl"], "takes no paths"],
    [["-o", "a.wdl/report"], "cannot be written"],
    [["-o", "a.wdl", "a.wdl"], "would replace a.wdl"],
    [["--offline", "check"], "comes before its flags"],
    [["-e", "TypeMismatch"], "is an error and no rule"],
    [["chekc"], "did you mean the command `check`?"],
  ])("refuse %j", (args, words) => {
    const { status, stderr } = wdlLint(project(), args);
    expect([status, stderr]).toEqual([2, expect.stringContaining(words)]);
  });

  it("report only the files asked for, and a broken import at the import", () => {
    const cwd = project({
      "b.wdl": 'version 1.0\nimport "c.wdl"\nworkflow w { call c.t }',
      "c.wdl": "version 1.0 task t {}",
    });
    expect(findings(cwd, ["b.wdl"])).toEqual(["b.wdl:2:8 error BrokenImport"]);
  });

  it("warn once of a URL that is not fetched offline", () => {
    const cwd = project({
      "b.wdl": 'version 1.0\nimport "https://example.org/c.wdl"\nworkflow w { call c.t }',
    });
    expect(findings(cwd, ["--offline", "b.wdl"])).toEqual(["b.wdl:2:8 warning UnreadImport"]);
  });

  it("read standard input as the file that it names", () => {
    const cwd = project({ "sub/.wdllintrc": "rules: { UnusedImport: error }" });
    const input = 'version 1.0\nimport "../a.wdl"\nworkflow v {}';
    const args = ["check", "--stdin", "--stdin-filename", "sub/new.wdl"];
    expect(findings(cwd, args, { input })).toEqual(["sub/new.wdl:2:8 error UnusedImport"]);
  });

  it.each([
    [[], {}, false],
    [["--color", "always"], { NO_COLOR: "1" }, true],
    [[], { FORCE_COLOR: "1" }, true],
    [[], { FORCE_COLOR: "1", NO_COLOR: "1" }, false],
    [["--color", "never"], { FORCE_COLOR: "1" }, false],
  ])("colour by %j and %j", (args, env, isColored) => {
    expect(wdlLint(project(), args, { env }).stdout.includes("\x1b[")).toBe(isColored);
  });

  it("write the report to a file", () => {
    const cwd = project();
    expect(wdlLint(cwd, ["-f", "json", "-o", "out/report.json"]).stdout).toBe("");
    expect(JSON.parse(readFileSync(join(cwd, "out/report.json"), "utf8"))[0].warningCount).toBe(2);
  });
});

describe("a long report", () => {
  function start() {
    const lines = Array.from({ length: 5000 }, (_, index) => `Int unused${index} = 1`);
    const cwd = project({ "a.wdl": `version 1.0 workflow w {\n${lines.join("\n")}\n}` });
    return spawn(process.execPath, [BIN, "check"], { cwd });
  }

  it("reaches a slow reader whole", async () => {
    const child = start();
    await once(child.stdout, "readable");
    await setTimeout(200);
    expect(await text(child.stdout)).toMatch(/5000 warnings in 1 file\n.*--format summary`.\n$/);
  });

  it("may be cut off by its reader", async () => {
    const child = start();
    child.stdout.once("data", () => child.stdout.destroy());
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "exit")]);
    expect([status, stderr]).toEqual([0, ""]);
  });
});

describe("the other commands", () => {
  it.each([
    ["SnakeCase", "reference_fasta"],
    ["naming", "PascalCase"],
    ["TypeMismatch", "cannot be turned off"],
  ])("explain %s", (name, words) =>
    expect(wdlLint(project(), ["explain", name]).stdout).toContain(words),
  );

  it("offer the nearest name to explain", () => {
    expect(wdlLint(project(), ["explain", "UnusedInptu"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("`UnusedInput`"),
    });
  });

  it("list the rules as they are set here", () => {
    const { stdout } = wdlLint(project(), ["rules"]);
    expect(stdout).toMatch(/^SnakeCase +warning/m);
    expect(stdout).toMatch(/^PascalCase +off/m);
  });

  it("start a config that changes nothing, and never overwrite one", () => {
    const cwd = folderWith({ "a.wdl": LOOSE });
    const before = findings(cwd, []);
    expect(wdlLint(cwd, ["config", "init"]).status).toBe(0);
    expect([existsSync(join(cwd, ".wdllintrc")), findings(cwd, [])]).toEqual([true, before]);
    expect(wdlLint(cwd, ["config", "init"]).status).toBe(2);
  });

  it("print a resolved config that gives the same findings", () => {
    const cwd = project({ "sprocket.toml": '[check]\nexcept = ["StringCoercion"]' });
    const { stdout } = wdlLint(cwd, ["config", "resolve"]);
    expect(stdout).toContain("#   sprocket.toml\n#   .wdllintrc\n");
    expect(findings(folderWith({ ".wdllintrc": stdout, "a.wdl": LOOSE }), [])).toEqual([
      "a.wdl:3:19 warning SnakeCase",
    ]);
  });

  it("give help although the config is broken", () => {
    expect(wdlLint(project({ ".wdllintrc": "[" }), ["--help"])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("check"),
    });
  });
});
