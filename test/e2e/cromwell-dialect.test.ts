import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, it } from "vitest";
import { probeFiles, PROBES } from "../cromwell/dialect-probes.js";
import { hasCromwell, jarOf, JAVA } from "../cromwell/womtool.js";
import { engine } from "../engine.js";
import { folderWith } from "../folder.js";

const CROMWELL = "run: { dialect: cromwell }";

const EXPECTED = {
  ...Object.fromEntries(PROBES.map(([, , value], index) => [`w.p${index}`, value])),
  "w.text": "2 0.5,1.0E-5",
  "w.files": 2,
  "w.given": { a: 1 },
  "w.content": "a",
  "w.still_unset": null,
};

/** All the probes, with a call and an inputs file. */
function project(config: string) {
  const files = probeFiles(PROBES, {
    more: "call with_default { input: count = none }",
    outputs: `String text = with_default.text
      Int files = with_default.files
      Sample? given = sample
      String content = read_string(select_first([relative]))
      Int? still_unset = unset`,
  });
  const cwd = folderWith({ ...files, ".wdllintrc": config });
  const inputs = {
    "w.data": join(cwd, "data"),
    "w.sample": { a: 1, extra: 2 },
    "w.relative": "data/padded",
    "w.unset": null,
  };
  mkdirSync(join(cwd, "test"));
  writeFileSync(join(cwd, "test/inputs.json"), JSON.stringify(inputs));
  return cwd;
}

it.runIf(hasCromwell)("Cromwell gives the values of the probes", { timeout: 300_000 }, async () => {
  const cwd = project(CROMWELL);
  const java = ["-XX:TieredStopAtLevel=1", "-Ddocker.hash-lookup.enabled=false"];
  const run = ["run", "main.wdl", "-i", "test/inputs.json", "-m", "run.json"];
  // A failed run is explained in its metadata.
  await promisify(execFile)(JAVA, [...java, "-jar", jarOf("cromwell"), ...run], {
    cwd,
    maxBuffer: 1 << 26,
  }).catch(() => undefined);
  const { outputs, failures } = JSON.parse(readFileSync(join(cwd, "run.json"), "utf8"));
  expect(failures).toBeUndefined();
  expect(outputs).toEqual(EXPECTED);
  expect(JSON.parse(engine(cwd, "run", "main.wdl", "test/inputs.json").stdout)).toEqual(outputs);
});

it("`run` gives those values in Cromwell's dialect, and warns about the extra member", () => {
  const { stdout, stderr } = engine(project(CROMWELL), "run", "main.wdl", "test/inputs.json");
  expect(stderr).toMatch(/warning: test\/inputs.json:1:\d+: `w.sample`: `Sample` has no member/);
  expect(JSON.parse(stdout)).toEqual(EXPECTED);
});

describe("`validate`", () => {
  const validate = (config: string) =>
    engine(project(config), "validate", "main.wdl", "test/inputs.json");

  it("uses the dialect with `runs_on: [cromwell]`", () => {
    expect(validate("runs_on: [cromwell]").status).toBe(0);
  });

  it("names the setting for both mistakes in the default dialect", () => {
    const { status, stderr } = validate("runs_on: [cromwell]\nrun: { dialect: wdl }");
    expect(stderr).toMatch(/`w.sample`: .*`run.dialect: cromwell`/);
    expect(stderr).toMatch(/`w.relative`: .*`run.dialect: cromwell`/);
    expect(status).toBe(1);
  });
});

const TASK = `version 1.0
struct Sample { Int a }
task t {
  input { Sample sample = object { a: 1 } }
  command <<< echo " a " >>>
  output { String text = read_string(stdout()) }
}`;

it("unit tests use the dialect", () => {
  const tests = `t:
  - name: trims
    inputs: { sample: [{ a: 1, extra: 2 }] }
    assertions: { outputs: { text: [{ StrEquals: a }] } }`;
  const cwd = folderWith({ "t.wdl": TASK, "t.yaml": tests, ".wdllintrc": CROMWELL });
  const { status, stdout, stderr } = engine(cwd, "test", "t.wdl");
  expect(stderr).toContain("it is ignored, as in Cromwell");
  expect(stdout).toContain("1 passed");
  expect(status).toBe(0);
});

it("the call cache keeps the results of the dialects apart", () => {
  const cwd = folderWith({ "t.wdl": TASK });
  const run = (dialect: string) => {
    writeFileSync(join(cwd, ".wdllintrc"), `run: { dialect: ${dialect}, task: { cache: "on" } }`);
    const { stdout, stderr } = engine(cwd, "run", "t.wdl", "-v");
    return [JSON.parse(stdout)["t.text"], stderr.includes("t started")];
  };
  expect(["wdl", "cromwell", "wdl", "cromwell"].map(run)).toEqual([
    [" a ", true],
    ["a", true],
    [" a ", false],
    ["a", false],
  ]);
});
