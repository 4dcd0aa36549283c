import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createLinter } from "wdl-lint";
import { findings, wdlLint } from "../command.js";
import { IMPORTS, INPUTS_CASES } from "../cromwell/inputs-cases.js";
import { folderWith } from "../folder.js";

const MAIN = `version 1.0
struct Sample { String id  File? bam }
task align { input { Int depth  Int threads = 1 } command <<< echo ~{depth} ~{threads} >>> }
workflow main {
  input { Array[Sample] samples  Boolean fast = false }
  call align
  output { Array[Sample] all = samples  Boolean was_fast = fast }
}
`;
const GOOD = '{\n"main.samples": [{"id": "a", "bam": "gs://b/a.bam"}],\n"main.align.depth": 3\n}\n';
const withKey = (entry: string) => GOOD.replace("{\n", `{\n${entry},\n`);

function check(inputs: string | Buffer, { name = "in.json", flags = [] } = {}) {
  const cwd = folderWith({ "main.wdl": MAIN, [name]: inputs });
  const { stdout, status } = wdlLint(cwd, [
    "check",
    "main.wdl",
    "--inputs",
    name,
    "-m",
    "one-line",
    ...flags,
  ]);
  return { status, lines: stdout.split("\n").filter((line) => line.startsWith(name)) };
}

describe("--inputs", () => {
  it.each([
    [
      withKey('"main.fsat": true'),
      "2:1: error[UnknownInput]: `main.fsat`: `main` has no such input; did you mean `main.fast`?",
    ],
    [
      GOOD.replace('"main.align.depth": 3', '"main.fast": true'),
      "1:1: error[MissingInput]: `main.align.depth`: this required input, of type `Int`, is not set",
    ],
    [
      withKey('"main.align.threads": "many"'),
      '2:23: error[InputType]: `main.align.threads`: expected `Int`, but found "many"',
    ],
    [
      GOOD.replace('"id"', '"idd"'),
      "2:19: error[UnknownInput]: `main.samples[0]`: `Sample` has no member `idd`; did you mean `id`?",
    ],
    [
      GOOD.replace('"id": "a", ', ""),
      "2:18: error[MissingInput]: `main.samples[0]`: this `Sample` lacks the member `id`",
    ],
    [
      withKey('"main.align.depth": 4'),
      "4:1: error[DuplicateInput]: `main.align.depth`: duplicate key, with a different value",
    ],
    [
      GOOD.replace('"id": "a"', '"id": "a", "id": "b"'),
      "2:30: error[DuplicateInput]: `id`: duplicate key, with a different value",
    ],
    [
      GOOD.replaceAll("main.", "old."),
      "2:1: error[UnknownInput]: `old.samples`: every key starts with `old`, but the workflow is named `main`",
    ],
    [
      '{"main.samples": "Array[WomCompositeType {\\n id -> String\\n}]", "main.align.depth": "Int", "main.fast": "Boolean (optional, default = false)"}',
      "1:18: error[UnfilledTemplate]: `main.samples`: this file is a template, and 3 values in it are not filled in",
    ],
    [GOOD.replace("],", "]"), "3:1: error[SyntaxError]: this is not valid JSON: a `,` is missing"],
    [
      "[]",
      "1:1: error[InvalidStructure]: an inputs file must be an object, with a key for each input",
    ],
  ])("reports one located finding (%#)", (inputs, expected) => {
    expect(check(inputs)).toEqual({ status: 1, lines: [`in.json:${expected}`] });
  });

  it.each([
    [
      "Terra's expressions",
      '{"main.samples": "${this.samples}", "main.align.depth": "${workspace.depth}", "main.fast": "${true}"}',
    ],
    ["comment keys", withKey('"## Note": "", "main.#fast": 1, "_comment": "", "## Note": "x"')],
    ["comments and a trailing comma", `// note\n${GOOD.replace("3\n", "3, /* deep */\n")}`],
    ["a byte-order mark and CRLF", `\uFEFF${GOOD.replaceAll("\n", "\r\n")}`],
    ["UTF-16", Buffer.from(`\uFEFF${GOOD}`, "utf16le")],
  ])("accepts %s", (_, inputs) => {
    expect(check(inputs)).toEqual({ status: 0, lines: [] });
  });

  it("reads YAML", () => {
    const text = "main.samples:\n  - id: 007\nmain.align.depth: deep\n";
    expect(check(text, { name: "in.yaml" }).lines).toEqual([
      expect.stringMatching(/^in.yaml:3:19: error\[InputType\]/),
    ]);
  });

  it("only warns of a member that Cromwell ignores, unless it is strict", () => {
    const inputs = GOOD.replace('"id": "a"', '"id": "a", "lane": 1');
    expect(check(inputs)).toEqual({
      status: 0,
      lines: [expect.stringContaining("warning[UnknownInput]")],
    });
    expect(check(inputs, { flags: ["--strict"] }).status).toBe(1);
  });

  it("gives each file its own entry in every format", () => {
    const cwd = folderWith({
      "main.wdl": MAIN,
      "good.json": GOOD,
      "bad.json": withKey('"main.x<y": 1'),
    });
    const report = (format) =>
      wdlLint(cwd, ["check", "--inputs", "good.json", "bad.json", "main.wdl", "-f", format]).stdout;
    expect(
      JSON.parse(report("json")).map(({ filePath, errorCount }) => [
        filePath.slice(cwd.length),
        errorCount,
      ]),
    ).toEqual([
      ["/bad.json", 1],
      ["/good.json", 0],
      ["/main.wdl", 0],
    ]);
    expect(report("frames")).toContain('2 │ "main.x<y": 1,');
    expect(report("summary")).toContain("bad.json:2:1");
    expect(report("github")).toContain("::error file=bad.json,line=2,");
    expect(report("junit")).toMatch(/<testsuite name="bad.json"[^]*x(?:&lt;|&#60;)y/);
    expect(report("sarif")).toContain('"uri": "bad.json"');
  });

  it.each([
    [[".", "--inputs", "in.json"], "against one WDL file, but the paths select 2"],
    [["main.wdl", "--inputs", "none.json"], "`none.json` does not exist"],
    [["main.wdl", "--inputs", "in.json", "--target", "algin"], "did you mean `align`?"],
    [["main.wdl", "--target", "align"], "`--target` needs `--inputs`"],
    [["in.json"], "no workflow is known for `in.json`"],
  ])("refuses %j", (args, message) => {
    const cwd = folderWith({ "main.wdl": MAIN, "other.wdl": MAIN, "in.json": GOOD });
    expect(wdlLint(cwd, ["check", ...args])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });

  it("does not judge the keys of a call whose import was not read", () => {
    const text = 'version 1.0\nimport "https://example.invalid/lib.wdl"\nworkflow w { call lib.t }';
    const cwd = folderWith({ "w.wdl": text, "in.json": '{"w.t.n": 1, "w.u.n": 1}' });
    const all = findings(cwd, ["check", "w.wdl", "--inputs", "in.json", "--offline"]);
    expect(all.filter((line) => line.startsWith("in.json"))).toEqual([
      "in.json:1:14 error UnknownInput",
    ]);
  });

  it("never throws, and locates its findings, whatever the file holds", async () => {
    const cwd = folderWith({ "main.wdl": MAIN });
    const linter = createLinter({ cwd, mode: "check", config: { runs_on: ["cromwell"] } });
    const keys = fc.constantFrom(
      "main.samples",
      "main.fast",
      "main.align.depth",
      "id",
      "bam",
      "#",
      "",
    );
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.jsonValue({ maxDepth: 0 }),
        fc.array(tie("value"), { maxLength: 2 }),
        fc.dictionary(keys, tie("value")),
      ),
    }));
    await fc.assert(
      fc.asyncProperty(
        fc.dictionary(keys, value),
        fc.nat(400),
        fc.constantFrom("a.json", "a.yaml"),
        async (inputs, cut, name) => {
          const text = JSON.stringify(inputs, undefined, 1).slice(0, cut);
          writeFileSync(join(cwd, name), text);
          const [{ messages }] = (await linter.lintFiles(["main.wdl"], { inputs: [name] })).results;
          for (const { endLine } of messages)
            expect(endLine).toBeLessThanOrEqual(text.split("\n").length);
        },
      ),
      { seed: 19, numRuns: 300 },
    );
  });
});

it("--runs-on cromwell reports the inputs that womtool rejects", async () => {
  for (const [code, inputs, rule] of INPUTS_CASES) {
    const cwd = folderWith({ ...IMPORTS, "w.wdl": code, "in.json": inputs });
    const linter = createLinter({ cwd, mode: "check", config: { runs_on: ["cromwell"] } });
    const [{ messages }] = (await linter.lintFiles(["w.wdl"], { inputs: ["in.json"] })).results;
    const errors = messages
      .filter(({ severity }) => severity === "error")
      .map(({ ruleId }) => ruleId);
    expect(errors, `${code}\n${inputs}`).toEqual(rule ? [rule] : []);
  }
});

describe("the config's `inputs`", () => {
  const BAD = withKey('"main.gone": 1');
  const FILES = {
    ".wdllintrc":
      'extends: essential\ninputs: { "tests/**/*.json": wdl/main.wdl }\nignores: [tests/old]\n',
    "wdl/main.wdl": MAIN,
    "wdl/other.wdl": "version 1.0\nworkflow other {}",
    "tests/a/bad.json": BAD,
    "tests/old/bad.json": BAD,
  };
  const FOUND = ["tests/a/bad.json:2:1 error UnknownInput"];

  it.each([[[]], [["wdl/main.wdl"]], [["tests"]], [["tests/a/bad.json"]], [["--fix"]]])(
    "are checked for %j",
    (args) => {
      expect(findings(folderWith(FILES), args)).toEqual(FOUND);
    },
  );

  it("are not checked for another workflow, and are never stale in the cache", () => {
    const cwd = folderWith(FILES);
    expect(findings(cwd, ["wdl/other.wdl"])).toEqual([]);
    const args = ["--cache", "--cache-location", folderWith()];
    expect(findings(cwd, args)).toEqual(FOUND);
    writeFileSync(join(cwd, "tests/a/bad.json"), GOOD);
    expect(findings(cwd, args)).toEqual([]);
  });

  it("have their findings accepted by a baseline, one key at a time", () => {
    const cwd = folderWith({ ...FILES, "tests/a/bad.json": '{"main.samples": []}' });
    expect(wdlLint(cwd, ["--write-baseline"]).stderr).toContain("accepts 1 finding");
    expect(findings(cwd, [])).toEqual([]);
    writeFileSync(join(cwd, "tests/a/bad.json"), '{"main.align.depth": 1}');
    expect(findings(cwd, [])).toEqual(["tests/a/bad.json:1:1 error MissingInput"]);
  });

  it("do not repeat their workflow's syntax error, and do not hide it", () => {
    const cwd = folderWith({ ...FILES, "wdl/main.wdl": "version 1.0\nworkflow main { Int }" });
    expect(findings(cwd, [])).toEqual([expect.stringMatching(/^wdl\/main.wdl.*SyntaxError/)]);
    expect(findings(cwd, ["tests"])).toEqual(["tests/a/bad.json:1:1 error BrokenImport"]);
  });

  it("say when a workflow is missing or a glob matches nothing", () => {
    const using = (entry) =>
      wdlLint(
        folderWith({ ...FILES, ".wdllintrc": `extends: essential\ninputs:\n  ${entry}` }),
        [],
      );
    expect(using("x.json: gone.wdl")).toMatchObject({
      status: 2,
      stderr: "error: .wdllintrc:3:11: there is no file `gone.wdl`\n",
    });
    expect(using("x/*.json: wdl/main.wdl")).toMatchObject({
      status: 0,
      stderr: "note: .wdllintrc:3:3: no inputs file matches `x/*.json`\n",
    });
  });

  it("are inferred, without outputs and other JSON", () => {
    const cwd = folderWith({
      "a/main.wdl": MAIN,
      "a/inputs.json": GOOD,
      "a/outputs.json": '{"main.all": []}',
      "b/main.wdl": MAIN,
      "b/tests/one/x.json": GOOD,
      "b/tests/two/x.json": BAD,
      "package.json": "{}",
    });
    expect(wdlLint(cwd, ["config", "init", "--infer"]).stderr).toContain("have 1 finding");
    expect(readFileSync(join(cwd, ".wdllintrc"), "utf8")).toContain(
      'inputs:\n  "a/inputs.json": "a/main.wdl"\n  "b/tests/**/*.json": "b/main.wdl"\n\n',
    );
  });
});

describe(".dockstore.yml", () => {
  const DOCKSTORE = `version: 1.2
workflows:
  - name: main
    subclass: WDL
    primaryDescriptorPath: /wdl/main.wdl
    testParameterFiles:
      - /bad.json
      - /gone.json
      - /empty.json
  - name: main
    subclass: wdl
    primaryDescriptorPath: /old/main.wdl
  - name: other
    subclass: CWL
    primaryDescriptorPath: /gone.cwl
tools:
  - subclass: WDL
    primaryDescriptorPath: wdl/main.wdl
`;
  const FILES = {
    ".wdllintrc": "extends: essential",
    "wdl/main.wdl": MAIN,
    "bad.json": withKey('"main.gone": 1'),
    "empty.json": "{}",
  };

  it.each([
    ["version: 1.2\nworkflow: []", "2:1: warning[DockstoreStructure]: `workflow` is not a key"],
    [
      "version: 1.2\nworkflows: main",
      "2:1: warning[DockstoreStructure]: `workflows` must be a list",
    ],
    ["", "1:1: warning[DockstoreStructure]: this file has no `workflows`"],
    [
      DOCKSTORE.replace("testParameterFiles", "testParameterFile"),
      "did you mean `testParameterFiles`?",
    ],
  ])("that would turn its own checks off is reported: %j", (text, message) => {
    const cwd = folderWith({ ...FILES, ".dockstore.yml": text });
    expect(wdlLint(cwd, ["check", "-m", "one-line"]).stdout).toContain(message);
  });

  it.each([".dockstore.yml", ".github/.dockstore.yml"])(
    "is checked at %s, with its test files",
    (name) => {
      const cwd = folderWith({ ...FILES, [name]: DOCKSTORE });
      expect(findings(cwd, ["check"])).toEqual([
        `${name}:8:9 error DockstorePath`,
        `${name}:10:11 error DockstoreName`,
        `${name}:12:28 error DockstorePath`,
        `${name}:18:28 warning DockstorePath`,
        "bad.json:2:1 error UnknownInput",
      ]);
      expect(wdlLint(cwd, ["check"]).stdout).toContain("did you mean `/wdl/main.wdl`?");
      expect(findings(cwd, ["check", "wdl"])).toEqual([]);
      expect(findings(cwd, ["check", "bad.json"])).toEqual(["bad.json:2:1 error UnknownInput"]);
    },
  );

  it("needs the `subclass` of a WDL file", () => {
    const cwd = folderWith({
      ...FILES,
      ".dockstore.yml": "workflows:\n  - primaryDescriptorPath: /wdl/main.wdl",
    });
    expect(wdlLint(cwd, ["check"]).stdout).toContain("needs `subclass: WDL`");
  });

  it("can be ignored, and can have a syntax error", () => {
    const broken = { ...FILES, ".dockstore.yml": "workflows:\n  - name: [a\n" };
    expect(findings(folderWith(broken), ["check"])).toEqual([
      ".dockstore.yml:3:1 error SyntaxError",
    ]);
    expect(
      findings(folderWith({ ...broken, ".wdllintignore": ".dockstore.yml" }), ["check"]),
    ).toEqual([]);
  });
});

it.each([
  ['"main.align.dpth": 1', "the call `align` has no such input"],
  ['"main.samples.id": "a"', "give `main.samples` as one object"],
  ['"main": {"fast": true}', "keys cannot be nested"],
])("an unknown key names what it is unknown to: %s", (entry, message) => {
  const cwd = folderWith({ "main.wdl": MAIN, "in/a.json": withKey(entry) });
  expect(wdlLint(cwd, ["check", "main.wdl", "-i", "in/*.json"]).stdout).toContain(message);
});

it("a reversed entry under `inputs` is an error in the config", () => {
  const cwd = folderWith({
    ".wdllintrc": "inputs: { main.wdl: in.json }",
    "main.wdl": MAIN,
    "in.json": GOOD,
  });
  expect(wdlLint(cwd, ["check"]).stderr).toMatch(/\.wdllintrc:1:11.*the inputs files come first/);
});

it("`config init --infer` names the inputs files that fit no workflow", () => {
  const cwd = folderWith({
    "main.wdl": MAIN,
    "good.json": GOOD,
    "renamed.json": '{"old.samples": [], "old.fast": true}',
    "results.json": '{"main.all": [], "main.was_fast": true}',
    "settings.json": '{"editor.tabSize": 2}',
  });
  const { stderr } = wdlLint(cwd, ["config", "init", "--infer"]);
  expect(stderr.match(/\w+\.json(?=` looks like)/g)).toEqual(["renamed.json"]);
});

it("`deps --reverse` takes an inputs file to its workflow, and skips other files", () => {
  const cwd = folderWith({
    ".wdllintrc": "inputs: { in.json: main.wdl }",
    "main.wdl": MAIN,
    "in.json": GOOD,
    "README.md": "# Main",
  });
  expect(wdlLint(cwd, ["deps", "--reverse", "in.json", "README.md"])).toEqual({
    status: 0,
    stdout: "in.json\n",
    stderr: "note: the change affects 1 workflow: `main`\n",
  });
});
