import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { ROOT } from "../command.js";
import { engine, jsonOf, start } from "../engine.js";
import { folderWith } from "../folder.js";

const WDL = `version 1.2
task sh {
  input { String script = ""  File? file  Array[Int] codes = [0] }
  command <<< file="~{file}"; touch made; ~{script} >>>
  output { File made = "made"  String said = read_string(stdout()) }
  requirements { memory: "1 MiB"  return_codes: codes }
}
workflow flow {
  input { String script = "" }
  call sh { script }
  output { String said = sh.said }
}`;
const TWO_CPUS = "run: { backends: { default: { type: local, cpu: 2 } } }\n";
const PASSING = "sh: [name: a]";

const workspace = (yaml: string, files = {}) =>
  folderWith({ "x.wdl": WDL, "x.yaml": yaml, ".wdllintrc": TWO_CPUS, ...files });
const test = (cwd: string, ...args: string[]) => engine(cwd, "test", "--backend", "local", ...args);
const listed = (cwd: string, ...args: string[]) =>
  test(cwd, "--list", ...args).stdout.match(/\w+::\w+/g);
const keptIn = (cwd: string) =>
  readdirSync(join(cwd, "test/runs"), { recursive: true }).filter(
    (path) => path.endsWith("inputs.json") && !path.includes("_latest"),
  );

it("the example pipeline passes its tests, which leave nothing behind", () => {
  const cwd = folderWith();
  cpSync(join(ROOT, "examples/read-stats"), join(cwd, "stats"), { recursive: true });
  const before = readdirSync(cwd, { recursive: true });
  expect(test(cwd, "stats")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("5 passed, 0 failed"),
  });
  expect(readdirSync(cwd, { recursive: true })).toEqual(before);
});

describe("finding tests", () => {
  const FILES = {
    "x.yaml": "sh: [{ name: quick, tags: [a] }, { name: slow, tags: [a, b] }]\nflow: [name: whole]",
    "sub/y.wdl": WDL,
    "sub/test/y.yml":
      "sh: [{ name: nested, tags: [c], inputs: { script: [a, b], codes: [[0], [1]] } }]",
    "sub/y.yaml": "flow.script: date",
    "untested.wdl": "not WDL",
    "ignored/x.wdl": WDL,
    "ignored/x.yaml": "sh: [name: ignored]",
    ".sprocketignore": "ignored/",
  };

  it("`--list` counts the executions, and runs nothing", () => {
    const cwd = workspace("", FILES);
    expect(test(cwd, "--list")).toEqual({
      status: 0,
      stdout: `sub/test/y.yml
  sh::nested (4 executions) [c]
x.yaml
  sh::quick (1 execution) [a]
  sh::slow (1 execution) [a, b]
  flow::whole (1 execution)

4 tests with 7 executions in 2 files
`,
      stderr: "sub/y.yaml is left out, since it holds inputs and no tests\n",
    });
    expect(existsSync(join(cwd, "test"))).toBe(false);
  });

  it.each([
    ["-t b -t c .", "sh::nested sh::slow"],
    ["-t a -f b", "sh::quick"],
    ["--exclude-tag a --exclude-tag c", "flow::whole"],
    ["--filter flow::", "flow::whole"],
    ["-w sub", "sh::nested"],
    ["sub/test/y.yml sub/y.wdl", "sh::nested"],
  ])("`%s` chooses %s", (args, titles) =>
    expect(listed(workspace("", FILES), ...args.split(" ")).join(" ")).toBe(titles),
  );

  it.each([
    ["", [], 1, "there are no tests"],
    ["sh: [{ name: a, tags: [slow] }]", ["-t", "slwo"], 1, "did you mean `slow`?"],
    [PASSING, ["--filter", "zz", "--list"], 1, "choose no test"],
    [PASSING, ["y.wdl"], 2, "`y.wdl` does not exist"],
    [PASSING, ["-w", "x.wdl"], 2, "is not a folder"],
    [PASSING, ["--junit", "x.wdl"], 2, "ends in `.xml`"],
    [PASSING, ["--no-clean", "--clean-all"], 2, "contradict"],
    [PASSING, ["--data", "."], 2, "only for a Markdown file"],
    [PASSING, ["a.md", "--no-clean"], 2, "`--no-clean` is not for a Markdown file"],
  ])("%j with %j is no pass", (yaml, args, status, words) =>
    expect(test(workspace(yaml), ...args)).toEqual({
      status,
      stdout: "",
      stderr: expect.stringContaining(words),
    }),
  );

  it("the faults of all files come at once, and nothing runs", () => {
    const cwd = workspace("sh:\n- { name: a, inputs: { scrip: [x] } }\n- name: b\nflw: [name: a]", {
      "y.wdl": "version 1.2 workflow w { Int n = m }",
      "y.yaml": "w: [name: a]",
      "z.wdl": WDL,
      "z.yaml": "sh: 1",
    });
    const { status, stdout, stderr } = test(cwd);
    expect([status, stdout, existsSync(join(cwd, "test"))]).toEqual([1, "", false]);
    expect(stderr.match(/\w\.\w+:\d+:\d+/g)).toEqual([
      "y.wdl:1:34",
      "x.yaml:2:24",
      "x.yaml:4:1",
      "z.yaml:1:5",
    ]);
  });
});

describe("fixtures", () => {
  const READS = `sh: [{ name: a, inputs: { file: [in.txt], script: [cat $file] }, assertions: { stdout: [right] } }]`;
  const files = { "lib/tools/y.wdl": WDL, "lib/tools/y.yaml": READS };

  it.each([
    ["test/fixtures", ".", ["lib/tools"]],
    ["lib/test/fixtures", ".", ["lib"]],
    ["lib/test/fixtures", "lib/tools", ["y.wdl"]],
    ["other/test/fixtures", ".", ["-w", "other", "lib"]],
  ])("in %s are found from %s with %j", (folder, from, args) => {
    const cwd = workspace("", { ...files, [`${folder}/in.txt`]: "right" });
    expect(test(join(cwd, from), ...args).stdout).toContain("1 passed, 0 failed");
  });

  it("and runs lie where sprocket.toml says", () => {
    const cwd = workspace(READS, {
      "data/in.txt": "right",
      "sprocket.toml": `[test]\nfixtures_dir = "data"\nrun_dir = "scratch"\nthrottle = 1\nenable_custom_assertions = false`,
    });
    expect(test(cwd, "--no-clean").status).toBe(0);
    expect(readdirSync(join(cwd, "scratch"))).toHaveLength(1);
  });

  it("that are missing fail the executions that need them, even those that should fail", () => {
    const cwd = workspace(
      "sh: [{ name: a, inputs: { file: [gone, null], script: [exit 1] }, assertions: { should_fail: true } }]",
    );
    expect(test(cwd, "--list")).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^warning: x\.yaml:1:34: .*gone does not exist\n.*`-w`/),
    });
    expect(test(cwd).stdout).toContain("failed  sh::a (1 of 2 executions)");
  });

  it("may be removed by a command, but not written to", () => {
    const run = (script: string) =>
      test(
        workspace(`sh: [{ name: a, inputs: { file: [in], script: ['${script}'] } }]`, {
          "test/fixtures/in": "",
        }),
      );
    expect(run("rm $file").status).toBe(0);
    expect(run("echo >> $file").stdout).toMatch(/fixtures\/in\n +expected: unchanged/);
  });
});

it("a test passes only if its run ends as it says", () => {
  const cases = [
    ["passed", "sh", "script: [exit 3]", "exit_code: 3"],
    ["failed", "sh", "script: [exit 4]", "exit_code: 3"],
    ["failed", "sh", "", "exit_code: 3"],
    ["failed", "sh", "script: [exit 3]", ""],
    ["failed", "sh", "script: [rm made]", ""],
    ["failed", "sh", "script: [exit 3], codes: [[3]]", ""],
    [
      "passed",
      "sh",
      "script: [exit 3], codes: [[3]]",
      "exit_code: 3, outputs: { said: [Empty: true] }",
    ],
    ["failed", "sh", "script: [exit 3]", "exit_code: 3, outputs: { said: [Empty: true] }"],
    ["passed", "sh", "script: [exit 3, rm made]", "should_fail: true"],
    ["passed", "sh", "script: [exit 3], codes: [[3]]", "should_fail: true"],
    ["failed", "sh", "", "should_fail: true"],
    [
      "passed",
      "sh",
      "script: ['echo a >&2; echo b; exit 1']",
      "exit_code: 1, stderr: [^a$], stdout: [b]",
    ],
    ["failed", "sh", "script: [echo a]", "stderr: [a]"],
    ["failed", "sh", "script: [echo a]", "stdout: [a, b]"],
    ["passed", "flow", "script: [exit 1]", "should_fail: true"],
    ["failed", "flow", "", "should_fail: true"],
    ["failed", "flow", "script: [exit 1]", ""],
    ["passed", "flow", "script: [echo a]", "outputs: { said: [StrEquals: a] }"],
    ["failed", "flow", "script: [echo b]", "outputs: { said: [StrEquals: a] }"],
  ];
  const lines = cases.flatMap(([, target, inputs, assertions], index) => [
    ...(target === cases[index - 1]?.[1] ? [] : [`${target}:`]),
    `- { name: ${index}, inputs: { ${inputs} }, assertions: { ${assertions} } }`,
  ]);
  expect(test(workspace(lines.join("\n"))).stdout.match(/\w+ {2}\w+::\d+/g)).toEqual(
    cases.map(([status, target], index) => `${status}  ${target}::${index}`),
  );
});

it("a back end's failure is not the one that a test expects", () => {
  const cwd = workspace(
    "flow: [{ name: a, inputs: { sh.runtime.cpu: [64] }, assertions: { should_fail: true } }]",
    { "sprocket.toml": '[run.task]\ncpu_limit_behavior = "deny"' },
  );
  expect(test(cwd)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("not of the machine"),
  });
});

describe("executions", () => {
  const scripted = (...scripts: string[]) =>
    `sh: [{ name: a, inputs: { script: ${JSON.stringify(scripts)} } }]`;

  it("run side by side, each in a folder of its own", () => {
    const meeting = folderWith();
    const meet = (own: string, other: string) =>
      `touch ${own} ${meeting}/${own}; for i in $(seq 200); do [ -e ${meeting}/${other} ] && break; sleep 0.05; done; [ -e ${meeting}/${other} -a ! -e ${other} ]`;
    expect(test(workspace(scripted(meet("a", "b"), meet("b", "a")))).status).toBe(0);
  });

  it("take turns with `parallelism: 1`, and never come from the call cache", () => {
    const log = join(folderWith(), "log");
    const script = `echo in >> ${log}; sleep 0.1; echo out >> ${log}`;
    const cwd = workspace(scripted(script, script), {
      "sprocket.toml": '[test]\nparallelism = 1\n[run.task]\ncache = "on"',
    });
    expect(test(cwd).status).toBe(0);
    expect(readFileSync(log, "utf8")).toBe("in\nout\nin\nout\n");
  });

  it("end at Ctrl-C, and those that have not ended are no pass", async () => {
    const mark = join(folderWith(), "mark");
    const cwd = workspace(scripted(`touch ${mark}; sleep 60`));
    const { child, ended } = start(cwd, "test", "--backend", "local", "--junit", "r.xml");
    await vi.waitUntil(() => existsSync(mark), { timeout: 20_000 });
    child.kill("SIGINT");
    expect(await ended).toMatchObject({
      status: 130,
      stdout: expect.stringContaining("0 passed, 0 failed, 1 canceled"),
    });
    expect(readFileSync(join(cwd, "r.xml"), "utf8")).toContain("<skipped");
    expect(existsSync(join(cwd, "test"))).toBe(false);
  });
});

describe("a failure", () => {
  const FAILING = `sh:
  - name: "greets <&\\e[2J>"
    inputs:
      script: [echo hello, echo bye]
    assertions:
      outputs:
        said:
          - StrEquals: hello
  - name: fine`;

  it("shows its inputs, what was expected and what came, and keeps its folder and record", () => {
    const cwd = workspace(FAILING);
    const { status, stdout } = test(cwd);
    const [folder] = /\/.*\d/.exec(stdout);
    expect(status).toBe(1);
    expect(stdout.replace(folder, "FOLDER").replace(/\(\S+ s\)/, "(TIME)")).toBe(`x.yaml
  failed  sh::greets <&\ufffd[2J> (1 of 2 executions)
    execution 2
      inputs:   script = "echo bye"
      folder:   FOLDER
      x.yaml:8:13: \`said\`
        expected: "hello"
        actual:   "bye"
  passed  sh::fine (1 execution)

1 passed, 1 failed (TIME)
`);
    expect(readFileSync(join(folder, "attempts/0/stdout"), "utf8")).toBe("bye\n");
    expect(jsonOf(cwd, "runs", "list", "-o", join(folder, "../../.."))).toHaveLength(3);
  });

  it.each([
    [[], 1],
    [["--no-clean"], 3],
    [["--clean-all"], 0],
  ])("with %j leaves %i folders, and what was there before", (args, count) => {
    const cwd = workspace(FAILING, { "test/runs/mine": "" });
    expect(test(cwd, ...args).status).toBe(1);
    expect(keptIn(cwd)).toHaveLength(count);
    expect(existsSync(join(cwd, "test/runs/mine"))).toBe(true);
  });

  it("is in the JUnit report, as text", () => {
    const cwd = workspace(FAILING);
    test(cwd, "--junit", "reports/unit.xml");
    const report = readFileSync(join(cwd, "reports/unit.xml"), "utf8");
    expect(report).toContain('<testsuite name="x.yaml" tests="2" failures="1"');
    expect(report).toContain('name="sh::greets &#60;&#38;\ufffd[2J&#62;"');
    expect(report).toMatch(/<failure message="1 of 2 executions failed">[^<]*actual: +&#34;bye/);
    expect(report).toMatch(/<testcase name="sh::fine"[^>]*\/>/);
  });
});
