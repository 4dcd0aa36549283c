import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { findings, wdlLint } from "../command.js";
import { editorWith, eventually } from "../editor.js";
import { engine } from "../engine.js";
import { folderWith } from "../folder.js";

const REJECTED = "version 1.0\nworkflow w {\n  output { Float p = 1e-8 }\n}\n";
const TOLERATED = "version 1.0\nworkflow w {\n  output { String s = 1 }\n}\n";
const FLAG = ["--runs-on", "cromwell"];
const ERROR = ["a.wdl:3:22 error CromwellNumber"];

describe("what Cromwell rejects", () => {
  it("is a warning in `lint` without `runs_on`, and only up to WDL 1.0", () => {
    const cwd = folderWith({ "a.wdl": REJECTED, "b.wdl": REJECTED.replace("1.0", "1.1") });
    expect(findings(cwd, ["--only-bugs"])).toEqual(["a.wdl:3:22 warning CromwellNumber"]);
    expect(findings(cwd, ["check"])).toEqual([]);
  });

  it.each([
    ["the flag", "", ["check", ...FLAG]],
    ["the key", "runs_on: [Cromwell]", ["check"]],
    ["a choice of tags", "runs_on: [cromwell]", ["--only-lint-tag", "Deprecated"]],
    ["the preset `essential`", "runs_on: [cromwell]\nextends: [essential]", []],
  ])("is an error with %s", (_, config, args) => {
    const cwd = folderWith({ "a.wdl": REJECTED, ".wdllintrc": config });
    expect(findings(cwd, args)).toEqual(ERROR);
    expect(wdlLint(cwd, args).status).toBe(1);
  });

  it("is an error in the editor", async () => {
    const editor = await editorWith({ "a.wdl": REJECTED, ".wdllintrc": "runs_on: [cromwell]" });
    await editor.open("a.wdl");
    await eventually(() => editor.diagnostics("a.wdl")).toContainEqual(
      expect.objectContaining({ code: "CromwellNumber", severity: 1 }),
    );
  });

  it("can be turned off by the config or by a directive", () => {
    const cwd = folderWith({
      "a.wdl": REJECTED,
      "b.wdl": REJECTED.replace("workflow", "#@ except: CromwellNumber\nworkflow"),
    });
    expect(findings(cwd, ["check", ...FLAG])).toEqual(ERROR);
    expect(findings(cwd, ["check", ...FLAG, "-e", "CromwellNumber"])).toEqual([]);
  });

  it("is an error in each file that imports it, however indirectly", () => {
    const importer = (name) =>
      `version 1.0\nimport "${name}.wdl"\nworkflow of_${name} { call ${name}.${name === "a" ? "w" : "of_a"}  output {} }`;
    const cwd = folderWith({ "a.wdl": REJECTED, "b.wdl": importer("a"), "c.wdl": importer("b") });
    const { stdout, status } = wdlLint(cwd, ["check", ...FLAG, "-m", "one-line", "c.wdl"]);
    expect(stdout).toMatch(/c\.wdl:2:8.*error at a\.wdl:3: Cromwell cannot read the number/);
    expect(status).toBe(1);
  });

  it("includes a byte-order mark, before and after fixing, until it is removed", () => {
    const code = "version 1.0\nworkflow w { output { Float p = .5 } }\n";
    const cwd = folderWith({ "a.wdl": `\uFEFF${code}` });
    for (const flag of ["--fix", "--cache"])
      expect(findings(cwd, ["check", flag, ...FLAG])).toEqual(["a.wdl:1:1 error CromwellVersion"]);
    writeFileSync(join(cwd, "a.wdl"), code.replace(".5", "0.5"));
    expect(findings(cwd, ["check", "--cache", ...FLAG])).toEqual([]);
  });

  it("is not taken from the cache of a run without the setting", () => {
    const cwd = folderWith({ "a.wdl": REJECTED });
    expect(findings(cwd, ["check", "--cache"])).toEqual([]);
    expect(findings(cwd, ["check", "--cache", ...FLAG])).toEqual(ERROR);
  });
});

describe("`runs_on`", () => {
  it("makes a note of tolerated code that Cromwell runs, unless its rule is off", () => {
    const cwd = folderWith({ "a.wdl": TOLERATED });
    expect(wdlLint(cwd, ["check", "--deny-warnings"]).status).toBe(1);
    expect(wdlLint(cwd, ["check", "--deny-warnings", ...FLAG]).status).toBe(0);
    expect(findings(cwd, ["check", ...FLAG])).toEqual(["a.wdl:3:23 note StringCoercion"]);
    expect(
      findings(folderWith({ "a.wdl": TOLERATED, ".wdllintrc": "extends: [essential]" }), FLAG),
    ).toEqual([]);
  });

  it("reads `version development` as Cromwell does, folder by folder", () => {
    const code =
      "version development\nworkflow w {\n  input { Directory? d }\n  output { String s = 1  Directory? e = d }\n}\n";
    const cwd = folderWith({
      "a.wdl": code,
      "terra/a.wdl": code,
      "terra/.wdllintrc": "runs_on: [cromwell]",
      "z.wdl": code,
    });
    expect(findings(cwd, ["check"]).filter((line) => line.endsWith("StringCoercion"))).toEqual([
      "a.wdl:4:23 error StringCoercion",
      "terra/a.wdl:4:23 note StringCoercion",
      "z.wdl:4:23 error StringCoercion",
    ]);
    expect(
      JSON.parse(engine(join(cwd, "terra"), "run", "a.wdl", "--backend", "local").stdout),
    ).toEqual({ "w.s": "1", "w.e": null });
  });

  it("rejects an unknown engine, and says where it is", () => {
    const cwd = folderWith({ "a.wdl": REJECTED, ".wdllintrc": "runs_on: [cromwel]" });
    expect(wdlLint(cwd, [])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/\.wdllintrc:1:11: .*did you mean `cromwell`/),
    });
    expect(wdlLint(cwd, ["-s", "--runs-on", "toil"]).stderr).toContain("use `cromwell`");
    expect(wdlLint(cwd, ["-s", "--runs-on", ""]).status).toBe(2);
  });

  it("takes an engine from a plugin", () => {
    const plugin = `export default {
      meta: { name: "site" },
      rules: { NoFloat: { meta: { description: "No floats.", messages: { float: "no floats" } },
        create: ({ report }) => ({ FloatLiteral: (at) => report({ at, messageId: "float" }) }) } },
      runsOn: { cluster: { title: "our cluster", rejects: ["site/NoFloat"] } },
    };`;
    const cwd = folderWith({
      "a.wdl": REJECTED,
      "site.mjs": plugin,
      ".wdllintrc": "plugins: [./site.mjs]\nruns_on: [cluster]",
    });
    expect(findings(cwd, ["check"])).toEqual(["a.wdl:3:22 error site/NoFloat"]);
  });

  it("is inferred for a repository with Cromwell's runtime keys", () => {
    const task = (version, runtime) =>
      `version ${version}\ntask t { command {} runtime { ${runtime} } }\n`;
    const inferred = (files) => {
      const cwd = folderWith(files);
      wdlLint(cwd, ["config", "init", "--infer", "--offline"]);
      return [
        parse(readFileSync(join(cwd, ".wdllintrc"), "utf8")).runs_on,
        wdlLint(cwd, ["check"]).status,
      ];
    };
    const many = Object.fromEntries(
      [..."abcdefghij"].map((name) => [`${name}.wdl`, task("1.0", "preemptible: 1")]),
    );
    expect(inferred({ ...many, "new [1].wdl": task("1.1", "") })).toEqual([["cromwell"], 0]);
    expect(inferred({ "a.wdl": task("1.0", "cpu: 1") })).toEqual([undefined, 0]);
    expect(inferred({ "a.wdl": task("1.1", "preemptible: 1") })).toEqual([undefined, 0]);
  });
});

describe("a fix that Cromwell would reject", () => {
  const plugin = `export default { meta: { name: "site" }, rules: { Short: {
    meta: { description: "Numbers are short.", fixable: "safe", messages: { long: "long" } },
    create: ({ report }) => ({ FloatLiteral(at) {
      if (at.raw === "0.00000001") report({ at, messageId: "long", fix: { start: at.start, end: at.end, text: "1e-8" } });
    } }) } } };`;

  it.each([
    ["1.0", "is rolled back, even if the Cromwell rules are off", "0.00000001"],
    ["1.1", "is applied, because Cromwell does not read the file", "1e-8"],
  ])("in WDL %s %s", (version, _, number) => {
    const cwd = folderWith({
      "a.wdl": `version ${version}\nworkflow w { output { Float p = 0.00000001  String s = 'a' } }\n`,
      "site.mjs": plugin,
      ".wdllintrc": "plugins: [./site.mjs]\ntags: { Cromwell: off }\nrules: { site/Short: on }",
    });
    const { stderr } = wdlLint(cwd, ["--fix"]);
    expect(readFileSync(join(cwd, "a.wdl"), "utf8")).toContain(`p = ${number}  String s = "a"`);
    expect(/`site\/Short` would break .* on Cromwell/.test(stderr)).toBe(version === "1.0");
  });
});

describe("the engine runs what only Cromwell accepts:", () => {
  const code = `version 1.0
  task t {
    input { String? hits  String label = label  String? hits }
    command <<< echo ~{label}~{hits} ~{true="y" false="n" label} >>>
    output { String line = read_string(stdout())  String line = read_string(stdout()) }
  }`;
  const run = (...inputs) =>
    engine(folderWith({ "a.wdl": code }), "run", "a.wdl", ...inputs, "--backend", "local");

  it("duplicate declarations, and an input whose default is itself", () => {
    expect(JSON.parse(run("label=a", "hits=b").stdout)).toEqual({ "t.line": "ab a" });
  });

  it("but fails clearly if that input is not set", () => {
    expect(run()).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("its default depends on itself"),
    });
  });
});
