import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { BIN, findings, wdlLint } from "../command.js";
import { folderWith } from "../folder.js";
import { declaring, markedRules, numbered } from "../marked-rules.js";

const BROKEN = "version 1.0\nworkflow w { output { Int a = nope } }\n";

const project = (files = {}) =>
  folderWith({
    ...markedRules(),
    "a.wdl": declaring(...numbered("ugly", 200), "tidy", "mild"),
    "b.wdl": BROKEN,
    "c.wdl": declaring(...numbered("bug", 9), "grave"),
    ...files,
  });

const labelsIn = (text: string) =>
  [...text.matchAll(/(?:^|: )(?:error|warning|note)\[(\S+)\]: /gm)].map(([, rule]) => rule);

const SERIOUS = [...Array(9).fill("x/Bug"), "x/Mixed", "UnknownName"];

describe("the default report", () => {
  it("starts with the likely bugs and errors, and shows every finding once", () => {
    const { stdout } = wdlLint(project(), []);
    expect(stdout).toMatch(/^── Likely bugs \(10\) ─+\n\nwarning\[x\/Bug\]: a bug\n/);
    expect(labelsIn(stdout)).toEqual([...SERIOUS, ...Array(201).fill("x/Style"), "x/Mixed"]);
    expect(stdout.match(/^ += likely bug$/gm)).toHaveLength(10);
    expect(stdout.match(/^── .* \(\d+\)/gm).slice(1)).toEqual([
      "── Errors (1)",
      "── Other findings (202)",
    ]);
  });

  it("ends with a bounded recap that has every rule, the totals, and a pointer", () => {
    const end = wdlLint(project(), []).stdout.split("\n\n").slice(-3);
    expect(end[0]).toMatch(/^Errors, shown in full above:\n {2}b.wdl:2:31: .*\(UnknownName\)$/);
    expect(end[1].split("\n").slice(7)).toEqual([
      "  c.wdl:9:5: a bug (x/Bug)",
      "  c.wdl:12:5: grave (x/Mixed)",
      "  and 2 more",
    ]);
    expect(end[2].split("\n")).toEqual([
      "1 error, 10 warnings, 202 notes in 3 files, including 10 likely bugs",
      "1 problem can be fixed with `--fix`",
      "For a shorter report, run with `--format summary`.",
      "",
    ]);
  });

  it("has no recap and no pointer when it is short", () => {
    const cwd = folderWith({ ...markedRules(), "a.wdl": declaring("ugly", "bug") });
    const { stdout } = wdlLint(cwd, []);
    expect(stdout).toMatch(/\^\n\n1 warning, 1 note in 1 file, including 1 likely bug\n$/);
  });

  it("has only findings in one-line mode, with the likely bugs first", () => {
    const { stdout } = wdlLint(project(), ["-m", "one-line"]);
    expect(stdout).toMatch(/^c.wdl:3:5: warning\[x\/Bug\]: a bug\n/);
    expect(labelsIn(stdout).slice(0, 11)).toEqual(SERIOUS);
    expect(stdout.trimEnd().split("\n")).toHaveLength(213);
  });

  it("lists a broken import after the error that causes it", () => {
    const cwd = folderWith({ "a.wdl": 'version 1.0\nimport "b.wdl"\n', "b.wdl": BROKEN });
    expect(labelsIn(wdlLint(cwd, ["-q"]).stdout)).toEqual(["UnknownName", "BrokenImport"]);
  });
});

it("SARIF keeps the order of the files, and tags likely bugs", () => {
  const [{ results, tool }] = JSON.parse(wdlLint(project(), ["-f", "sarif"]).stdout).runs;
  const tagged = results.map(({ properties }) => properties?.tags.includes("LikelyBug") ?? false);
  expect(tagged).toEqual([...Array(203).fill(false), ...Array(10).fill(true)]);
  const rules = tool.driver.rules.filter(({ properties }) =>
    properties?.tags.includes("LikelyBug"),
  );
  expect(rules.map(({ id }) => id)).toEqual(["x/Bug"]);
});

describe("the summary", () => {
  it("shows likely bugs and errors in full, and one line for each other rule", () => {
    const cwd = project();
    const { stdout, status } = wdlLint(cwd, ["-f", "summary"]);
    expect([status, labelsIn(stdout)]).toEqual([1, SERIOUS]);
    expect(stdout).toContain(
      [
        "Rule     Count  Fixable  To see them",
        "x/Style  201    1        wdl-lint --only-rule x/Style",
        "x/Mixed  1      0        wdl-lint --only-rule x/Mixed\n",
      ].join("\n"),
    );
    expect(stdout.length).toBeLessThan(wdlLint(cwd, []).stdout.length / 10);
  });

  it("gives a command that a shell can run, with the same paths and settings", () => {
    const folder = "it's $(touch made) *";
    const { ".wdllintrc": config, ...plugin } = markedRules();
    const cwd = folderWith({
      ...plugin,
      "my config.yaml": config,
      [`${folder}/a.wdl`]: declaring("ugly1", "ugly2", "mild", "bug"),
      "other.wdl": declaring("ugly"),
    });
    const { stdout } = wdlLint(cwd, ["-f", "summary", "-c", "my config.yaml", folder]);
    const [, count, command] = /^x\/Style +(\d+) +\d+ +(.*)$/m.exec(stdout);
    const script = `wdl-lint() { "$NODE" "$BIN" "$@"; }; ${command}`;
    const env = { ...process.env, NODE: process.execPath, BIN };
    const shown = spawnSync("bash", ["-c", script], { cwd, env, encoding: "utf8" });
    expect([count, shown.stderr, labelsIn(shown.stdout)]).toEqual([
      "2",
      "",
      ["x/Style", "x/Style"],
    ]);
  });

  it("gives only the flag when the paths are too many to repeat", () => {
    const names = numbered("long_file_name_", 20).map((name) => `${name}.wdl`);
    const cwd = project(Object.fromEntries(names.map((name) => [name, declaring("ugly")])));
    const { stdout } = wdlLint(cwd, ["-f", "summary", ...names]);
    expect(stdout).toMatch(/^x\/Style +20 +0 +--only-rule x\/Style\n\nTo see a rule's findings/m);
  });

  it("is empty for a clean run", () => {
    const cwd = folderWith({ ...markedRules(), "a.wdl": declaring("fine") });
    expect(wdlLint(cwd, ["-f", "summary"])).toEqual({ status: 0, stdout: "", stderr: "" });
  });
});

describe("--only-bugs", () => {
  it("reports errors and likely bugs, also of a rule that has other messages", () => {
    expect(labelsIn(wdlLint(project(), ["--only-bugs"]).stdout)).toEqual(SERIOUS);
  });

  it("finds what the `essential` preset finds", () => {
    const task = "task myTask { command { a | b } runtime { memory: 4 } }";
    const files = { "a.wdl": `version 1.0\nimport "https://example.org/a.wdl"\n${task}\n` };
    const essential = folderWith({ ...files, ".wdllintrc": "extends: [essential]" });
    const found = findings(folderWith(files), ["--offline", "--only-bugs"]);
    expect(found).toEqual(findings(essential, ["--offline"]));
    expect(found.join()).toMatch(/UnreadImport.*ResourceUnits/);
  });
});

describe("--only-rule", () => {
  it("says that it hides errors, which still fail the run", () => {
    const { status, stdout, stderr } = wdlLint(project(), ["--only-rule", "x/bug"]);
    expect([status, labelsIn(stdout)]).toEqual([1, Array(9).fill("x/Bug")]);
    expect(stderr).toContain("also have 1 error");
  });

  it("fixes only that rule's findings", () => {
    const text = "version 1.0\nworkflow w { output { String tidy = 'a' } }\n";
    const cwd = folderWith({ ...markedRules("x/Style: on, DoubleQuotes: on"), "a.wdl": text });
    wdlLint(cwd, ["--only-rule", "DoubleQuotes", "--fix"]);
    expect(readFileSync(join(cwd, "a.wdl"), "utf8")).toBe(text.replaceAll("'", '"'));
  });

  it("turns on a rule that is off everywhere, but respects an override", () => {
    const files = { "a.wdl": declaring("myName"), "old/a.wdl": declaring("myName") };
    const found = (config: string) =>
      findings(folderWith({ ...files, ".wdllintrc": config }), [
        "check",
        "--only-rule",
        "SnakeCase",
      ]);
    expect(found("extends: [essential]")).toHaveLength(2);
    expect(found("overrides: [{ files: [old], rules: { SnakeCase: off } }]")).toEqual([
      "a.wdl:3:5 warning SnakeCase",
    ]);
  });

  it("shows a rule that depends on the others", () => {
    const text = "version 1.0\n#@ except: SnakeCase\nworkflow w {}\n";
    const args = ["--only-rule", "MeaninglessLintDirective"];
    expect(findings(folderWith({ "a.wdl": text }), args)).toEqual([
      "a.wdl:2:12 note MeaninglessLintDirective",
    ]);
  });

  it("knows the rules of a subfolder's plugin, and does not apply their fixes unasked", () => {
    const inner = Object.entries({ ...markedRules(), "a.wdl": declaring("tidy", "bug") });
    const cwd = folderWith({
      ...Object.fromEntries(inner.map(([name, text]) => [`sub/${name}`, text])),
      "a.wdl": declaring("bug"),
    });
    expect(findings(cwd, ["--only-rule", "x/Bug"])).toEqual(["sub/a.wdl:4:5 warning x/Bug"]);
    expect(wdlLint(cwd, ["--only-rule", "x/Bug", "--fix"]).status).toBe(2);
  });

  it.each([
    [["--only-rule", "SnakeCas"], "did you mean `SnakeCase`?"],
    [["--only-rule", ""], "needs the name of a rule"],
    [["--only-rule", "x/Grave"], "a part of the rule `x/Mixed`"],
    [["--only-bugs", "--write-baseline"], "cannot change the baseline"],
  ])("refuses %j", (args, words) => {
    const { status, stderr } = wdlLint(project(), args);
    expect([status, stderr]).toEqual([2, expect.stringContaining(words)]);
  });
});

describe("a rule that is partly on", () => {
  const partly = () => project(markedRules("x/Bug: on, x/Grave: on"));

  it("is listed with its mark and its real severity", () => {
    const { stdout } = wdlLint(partly(), ["rules"]);
    expect(stdout).toMatch(/^x\/Bug +warning +likely bug +b$/m);
    expect(stdout).toMatch(/^x\/Mixed +warning \(partly\) +some likely bugs +m$/m);
    expect(wdlLint(project(), ["rules"]).stdout).toMatch(/^x\/Mixed +warning\/note +some/m);
    const rules = JSON.parse(wdlLint(partly(), ["rules", "--json"]).stdout);
    expect(rules.find(({ id }) => id === "x/Mixed")).toMatchObject({
      severity: "warning",
      likelyBug: true,
      messages: [
        { id: "grave", severity: "warning", likelyBug: true },
        { id: "mild", severity: "off", likelyBug: false },
      ],
    });
  });

  it("is explained message by message", () => {
    const { stdout } = wdlLint(partly(), ["explain", "x/Mixed"]);
    expect(stdout).toMatch(/^Likely bug +some messages$/m);
    expect(stdout).toMatch(/^ {2}grave +warning +likely bug +Grave +grave\n {2}mild +off +mild$/m);
  });

  it.each(["x/Grave: on", "x/Mixed: on", "x/Mixed: note", "x/Mixed: error, x/Grave: off"])(
    "resolves to a config with the same findings as `%s`",
    (rules) => {
      const files = { ...markedRules(rules), "a.wdl": declaring("grave", "mild") };
      const cwd = folderWith(files);
      const { stdout } = wdlLint(cwd, ["config", "resolve"]);
      expect(stdout).toMatch(/^ {2}x\/Mixed: \w+ # some likely bugs$/m);
      expect(findings(folderWith({ ...files, ".wdllintrc": stdout }), [])).toEqual(
        findings(cwd, []),
      );
    },
  );

  it("stays on in a resolved config although a lower source excepts it", () => {
    const files = { ...markedRules("x/Grave: on"), "a.wdl": declaring("grave") };
    const cwd = folderWith({ ...files, "sprocket.toml": '[check]\nexcept = ["x/Mixed", "Other"]' });
    const { stdout } = wdlLint(cwd, ["config", "resolve"]);
    expect(findings(folderWith({ ...files, ".wdllintrc": stdout }), [])).toEqual([
      "a.wdl:3:5 warning x/Mixed",
    ]);
  });
});
