import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { BIN, isInstalled, wdlLint } from "../command.js";
import { ENGINE, engine, EXAMPLE, isAlive, jsonOf, start } from "../engine.js";
import { folderWith } from "../folder.js";

const HELLO =
  "version 1.1\ntask hello { input { String name  File? f } command { echo hi ~{name} } output { String s = read_string(stdout()) } }";
const scatter = (script: string) => `version 1.1
task step { input { Int i } command <<< ${script} >>> runtime { memory: "1 MiB" } }
workflow w { scatter (i in range(4)) { call step { input: i } } }`;
const TWO_CPUS = { ".wdllintrc": "run: { backends: { default: { cpu: 2 } } }" };

describe("without the opt-in", () => {
  it.each([
    ["run", "a.wdl", "-t", "x"],
    ["runs", "list"],
    ["dev", "server"],
    ["dev", "test", "a.md"],
    ["test", "a.md"],
  ])("`%s %s` says how to turn the engine on", (...args) =>
    expect(
      wdlLint(folderWith({ "a.wdl": HELLO, "a.md": "", "test/b.wdl": HELLO }), args),
    ).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--plugin @wdl-lint/engine"),
    }),
  );

  it("a folder named like a command is linted", () =>
    expect(wdlLint(folderWith({ "test/b.wdl": HELLO }), ["test"]).stdout).toContain("test/b.wdl"));
});

it("inputs that come before the WDL file are bad usage", () =>
  expect(
    engine(folderWith({ "a.wdl": HELLO, "i.json": "{}" }), "validate", "i.json", "a.wdl"),
  ).toMatchObject({ status: 2, stderr: expect.stringContaining("the WDL file comes first") }));

it("linting loads no SQLite, also with the engine on", () => {
  const cwd = folderWith({
    ".wdllintrc": 'plugins: ["@wdl-lint/engine"]',
    "a.wdl": HELLO,
    "spy.cjs":
      "const { dlopen } = process; process.dlopen = (...args) => (console.error('loads', args[1]), dlopen(...args));",
  });
  const env = { NODE_OPTIONS: "--require ./spy.cjs" };
  expect(wdlLint(cwd, ["check"], { env }).stderr).not.toContain("loads");
  expect(wdlLint(cwd, ["run", "a.wdl", "name=x"], { env }).stderr).toMatch(/loads .*sqlite/);
});

describe("wdl-lint run", () => {
  it("runs the example, with only its outputs on standard output and plain lines beside them", () => {
    const { status, stdout, stderr } = engine(folderWith(), "run", ...EXAMPLE, "--backend=local");
    const outputs = JSON.parse(stdout);
    expect(outputs["read_stats.shallow_samples"]).toEqual(["lung"]);
    expect(readFileSync(outputs["read_stats.summary"], "utf8")).toMatch(
      /^sample\treads\tgc_percent\nliver\t3\t\d+\nlung\t2\t\d+\n$/,
    );
    expect(stderr).toMatch(
      /^run \S+ of read_stats began in [ -~\n]*\nwrite_table completed after .* s\n$/,
    );
    expect(status).toBe(0);
  });

  it.runIf(isInstalled("script"))("redraws its progress at a terminal", () => {
    const cwd = folderWith({ "a.wdl": scatter("sleep 0.4"), ...TWO_CPUS });
    const env = { ...process.env, TERM: "xterm", NODE: process.execPath, BIN };
    const command = `"$NODE" "$BIN" ${ENGINE.join(" ")} run a.wdl`;
    const screen = execFileSync("script", ["-qec", command, "/dev/null"], {
      cwd,
      env,
      encoding: "utf8",
    });
    expect(screen).toMatch(/tasks: 2 running, 2 waiting, 0 completed .*\r\n {2}step-0 /);
    expect(screen).toContain("\x1b[3A");
    expect(screen).toMatch(/tasks: 4 completed .*\r\n\{\}/);
  });

  it("shows all about a failed task, and nothing that a terminal would obey", () => {
    const script = String.raw`test ~{i} = 2 || exit 0; seq 100 >&2; printf '\033]0;title\a no reads' >&2; exit 9`;
    const { status, stdout, stderr } = engine(
      folderWith({ "a.wdl": scatter(script) }),
      "run",
      "a.wdl",
    );
    expect(stderr).toMatch(
      /a\.wdl:2:6\n[^]*call: +step\n +shard: +2\n +attempt: +0\n +exit code: 9\n +folder: +\/.*\/calls\/step-2\/attempts\/0\n.*\n +82\n[^]* no reads\n$/,
    );
    expect(stderr).not.toContain("\x1b");
    expect([status, stdout]).toEqual([1, ""]);
  });

  it.each([
    [["a.wdl"], 1, "`hello.name`: this required input"],
    [["a.wdl", "name=x", "f=drs://host/a"], 1, "drs://host/a cannot be read"],
    [["broken.wdl"], 1, "broken.wdl:1:22"],
    [["remote.wdl", "--offline"], 1, "this import is needed"],
    [["absent.wdl"], 2, "`absent.wdl` does not exist"],
    [["a.wdl", "-t", "helo"], 2, "did you mean `hello`"],
    [["a.wdl", "name=x", "--backend", "cloud"], 2, "no back end `cloud`; there are auto, local"],
    [["a.wdl", "--index-on", "../runs"], 2, "without `..`"],
    [["a.wdl", "name=x", "-o", "a.wdl/out"], 2, "cannot be made"],
  ])("refuses %j before it makes anything", (args, status, words) => {
    const cwd = folderWith({
      "a.wdl": HELLO,
      "broken.wdl": "workflow w { Int n = [] }",
      "remote.wdl": 'import "http://127.0.0.1:1/a.wdl" workflow w {}',
    });
    expect(engine(cwd, "run", ...args)).toMatchObject({
      status,
      stderr: expect.stringContaining(words),
    });
    expect(existsSync(join(cwd, "out"))).toBe(false);
  });

  it.runIf(existsSync("/dev/full"))("says that the disk is full", () => {
    const cwd = folderWith({ "a.wdl": HELLO });
    mkdirSync(join(cwd, "out"));
    symlinkSync("/dev/full", join(cwd, "out/output.log"));
    const { status, stderr } = engine(cwd, "run", "a.wdl", "name=x");
    expect(stderr).toMatch(/\nerror: .*output\.log cannot be used: the disk is full\n$/);
    expect([status, jsonOf(cwd, "runs", "show").status]).toEqual([1, "failed"]);
  });
});

describe("a run that is stopped", () => {
  /** Each task starts a process in the background, and writes down its id. */
  async function startSleepers(prelude = "") {
    const cwd = folderWith({
      "a.wdl": scatter(`${prelude} sleep 600 & echo $! > ../../../../pid~{i}; wait`),
      ...TWO_CPUS,
    });
    const run = start(cwd, "run", "a.wdl");
    const pids = () =>
      [0, 1].map((shard) =>
        Number(readFileSync(join(cwd, `out/runs/w/_latest/calls/pid${shard}`), "utf8")),
      );
    await expect.poll(() => pids().every(Boolean), { timeout: 30_000 }).toBe(true);
    expect(pids().map(isAlive)).toEqual([true, true]);
    return { cwd, pids: pids(), ...run };
  }

  it.each([
    ["SIGINT", 130, ""],
    ["SIGTERM", 143, "trap '' TERM;"],
  ])(
    "by %s leaves no process, starts nothing more, and is canceled",
    async (signal, status, prelude) => {
      const { cwd, pids, child, ended } = await startSleepers(prelude);
      child.kill(signal);
      expect((await ended).status).toBe(status);
      expect(pids.map(isAlive)).toEqual([false, false]);
      expect(jsonOf(cwd, "runs", "show")).toMatchObject({
        status: "canceled",
        tasks: [{ status: "canceled" }, { status: "canceled" }],
      });
    },
  );

  it("by `kill -9` leaves none either, and is interrupted", async () => {
    const { cwd, pids, child, ended } = await startSleepers();
    expect(jsonOf(cwd, "runs", "list")).toMatchObject([{ status: "running" }]);
    child.kill("SIGKILL");
    await ended;
    expect(jsonOf(cwd, "runs", "show")).toMatchObject({
      status: "interrupted",
      tasks: [{ status: "interrupted" }, { status: "interrupted" }],
    });
    await expect.poll(() => pids.some(isAlive), { timeout: 30_000 }).toBe(false);
  });
});

it("`validate` checks inputs alone, and `inputs` gives their template", () => {
  const cwd = folderWith({ "a.wdl": HELLO });
  expect(engine(cwd, "validate", "a.wdl", "name=x", "f=gs://bucket/a")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("1 URL not looked up"),
  });
  expect(engine(cwd, "validate", "a.wdl", "nmae=x", "f=absent")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("2 errors"),
  });
  expect(existsSync(join(cwd, "out"))).toBe(false);
  expect(engine(cwd, "inputs", "a.wdl", "--yaml").stdout).toBe(
    "hello.name: <String>\nhello.f: null\n",
  );
  expect(JSON.parse(engine(cwd, "inputs", "a.wdl", "--hide-defaults").stdout)).toEqual({
    "hello.name": "<String>",
  });
});

it.each([
  [
    '[run.storage.s3.auth]\nsecret_access_key = "x"',
    0,
    "`run.storage.s3.auth` is not used; set AWS_",
  ],
  ['[run.storage.google]\nendpoint = "host:80"', 2, "must be a URL that starts with"],
])("the storage settings %j are not ignored", (toml, status, message) => {
  const cwd = folderWith({ "w.wdl": "version 1.0 workflow w {}", "sprocket.toml": toml });
  expect(engine(cwd, "run", "w.wdl", "--backend=local")).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
});
