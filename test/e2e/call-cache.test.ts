import { readdirSync, readFileSync, renameSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { engine, eventually, jsonOf, start } from "../engine.js";
import { folderWith } from "../folder.js";

const PIPELINE = `version 1.2
task copy {
  input { File source  Int gigabytes = 1 }
  command <<< cat "~{source}" "~{write_lines([source])}" > copy >>>
  output { File copied = "copy" }
  requirements { memory: "~{gigabytes} GiB" }
}
task count {
  input { File text  File note }
  command <<< wc -l < "~{text}" >>>
  output { Int lines = read_int(stdout())  Pair[Float, Map[Int, File]] rest = (1, { 9007199254740993: stdout() }) }
}
workflow w {
  input { File source = "in.txt"  Int gigabytes = 1 }
  call copy { source, gigabytes }
  call count { text = copy.copied, note = write_lines(["a"]) }
  output { Int lines = count.lines  File copied = copy.copied  Pair[Float, Map[Int, File]] rest = count.rest }
}`;

function project(task = {}, text = PIPELINE) {
  const config = JSON.stringify({ run: { task: { cache: "on", ...task } } });
  const cwd = folderWith({ "a.wdl": text, "in.txt": "one\n", ".wdllintrc": config });
  const run = (...args: string[]) => {
    const { status, stdout, stderr } = engine(cwd, "run", "a.wdl", "-v", ...args);
    expect(status, stderr).toBe(0);
    return { stdout, stderr, started: stderr.match(/^\S+(?= started$)/gm) ?? [] };
  };
  const edit = (from: string, to: string) =>
    writeFileSync(join(cwd, "a.wdl"), text.replace(from, to));
  return { cwd, run, edit, first: run() };
}

describe("a second run", () => {
  it("gives the same outputs, starts nothing, and records where they came from", () => {
    const { cwd, run, first } = project();
    expect(first.started).toEqual(["copy", "count"]);
    expect(run()).toMatchObject({ stdout: first.stdout, started: [] });
    const [, { uuid }] = jsonOf(cwd, "runs", "list");
    expect(jsonOf(cwd, "runs", "show").tasks).toMatchObject(Array(2).fill({ cached_from: uuid }));
  });

  it("keeps its tasks with more memory, other comments, and in a folder that has moved", () => {
    const { cwd, run, edit } = project();
    edit('output { File copied = "copy" }', "output {\n# A copy.\nFile copied =  'copy' }");
    renameSync(join(cwd, "out"), join(cwd, 'the "moved" one'));
    expect(run("gigabytes=2", "-o", 'the "moved" one').started).toEqual([]);
  });

  it.each([
    ["wc -l", "wc -c", "the command has changed"],
    ["read_int(stdout())", "read_int(stdout()) + 1", "the output section has changed"],
    ['["a"]', '["b"]', "`note` has changed"],
  ])("does again the one task where %s became %s", (from, to, reason) => {
    const { run, edit } = project();
    edit(from, to);
    expect(run()).toMatchObject({
      started: ["count"],
      stderr: expect.stringContaining(`count is not reused: ${reason}`),
    });
  });

  it.each([
    ["weak", ["copy", "count"]],
    ["strong", []],
  ])("with %s digests, starts %j after an input was touched", (digests, started) => {
    const { cwd, run } = project({ digests });
    utimesSync(join(cwd, "in.txt"), 1, 1);
    expect(run().started).toEqual(started);
  });

  it("with strong digests, sees a change that keeps size and time", () => {
    const { cwd, run } = project({ digests: "strong" });
    const started = ["two\n", "six\n"].map((text) => {
      writeFileSync(join(cwd, "in.txt"), text);
      utimesSync(join(cwd, "in.txt"), 1, 1);
      return run().started;
    });
    expect(started).toEqual(Array(2).fill(["copy", "count"]));
  });

  it.each([
    ["is gone", (path) => rmSync(path)],
    ["has changed", (path) => writeFileSync(path, "other")],
  ])("does a task again whose output %s", (words, spoil) => {
    const { run, first } = project();
    spoil(JSON.parse(first.stdout)["w.copied"]);
    expect(run().stderr).toMatch(new RegExp(`copy is not reused: its output .*/copy ${words}`));
  });

  it("takes a damaged entry for a miss", () => {
    const { cwd, run } = project();
    const folder = join(cwd, "out/cache/calls-v1");
    for (const name of readdirSync(folder, { recursive: true }))
      if (name.endsWith(".json")) writeFileSync(join(folder, name), '{"outputs": 1}');
    expect(run().started).toEqual(["copy", "count"]);
  });
});

it.each([
  ["on", "hints { cacheable: false }", ["count"]],
  ["on", "meta { volatile: true }", ["count"]],
  ["explicit", "", ["copy", "count"]],
  ["off", "", ["copy", "count"]],
])("with the cache %s and `%s`, %j start again", (cache, section, started) => {
  const text = PIPELINE.replace("task count {", `task count { ${section}`);
  expect(project({ cache }, text).run().started).toEqual(started);
});

it("`explicit` keeps the tasks that ask for it, and the flags outrank the config", () => {
  const text = PIPELINE.replace("task copy {", "task copy { hints { cacheable: true }");
  const explicit = project({ cache: "explicit" }, text);
  expect(explicit.run().started).toEqual(["count"]);
  expect(explicit.run("--no-call-cache").started).toEqual(["copy", "count"]);
  const off = project({ cache: "off" });
  expect([1, 2].map(() => off.run("--call-cache").started)).toEqual([["copy", "count"], []]);
});

describe("a scatter", () => {
  /** Each shard notes that it ran, and those from the fourth on wait for a file. */
  function scatter() {
    const cwd = folderWith({ ".wdllintrc": "run: { backends: { default: { cpu: 1 } } }" });
    const script = `echo ~{i} >> "${cwd}/ran"; until ((~{i} < 3)) || [ -e "${cwd}/go" ]; do sleep 0.1; done; echo ~{i}`;
    writeFileSync(
      join(cwd, "a.wdl"),
      `version 1.2
      task step { input { Int i } command <<< ${script} >>> output { Int n = read_int(stdout()) } }
      workflow w { scatter (i in range(6)) { call step { i } } output { Array[Int] all = step.n } }`,
    );
    return {
      run: () => start(cwd, "run", "a.wdl", "--call-cache"),
      ran: () => readFileSync(join(cwd, "ran"), "utf8").replaceAll("\n", ""),
      go: () => writeFileSync(join(cwd, "go"), ""),
    };
  }
  const ALL = { "w.all": [0, 1, 2, 3, 4, 5] };

  it("that is killed midway resumes without doing a finished task again", async () => {
    const { run, ran, go } = scatter();
    const { child, ended } = run();
    await eventually(ran).toBe("0123");
    child.kill("SIGKILL");
    await ended;
    go();
    expect(JSON.parse((await run().ended).stdout)).toEqual(ALL);
    expect([...ran().slice(4)].sort().join("")).toBe("345");
  });

  it("can share its cache with another at the same time", async () => {
    const { run, ran, go } = scatter();
    go();
    for (const { stdout } of await Promise.all([run().ended, run().ended]))
      expect(JSON.parse(stdout)).toEqual(ALL);
    const before = ran();
    await run().ended;
    expect(ran()).toBe(before);
  });
});
