import { createHash } from "node:crypto";
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { userInfo } from "node:os";
import { join, resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { engine, jsonOf, start } from "../engine.js";
import { folderWith } from "../folder.js";

const PIPELINE = `version 1.2
task write { input { String name  String text } command <<< echo ~{text} > ~{name} >>> output { File f = name } }
task link { input { File f } command <<< mkdir d; ln -s ~{f} d/linked >>> output { Directory d = "d" } }
workflow w {
  input { String name = "a.txt"  Int big = 1 }
  call write { name, text = "main" }
  call link { f = write.f }
  scatter (text in ["x", "y"]) { call write as part { name = "part.txt", text } }
  output { File f = write.f  Directory d = link.d  Array[File] parts = part.f  Int same = big }
}`;

function project(...args: string[]) {
  const cwd = folderWith({ "w.wdl": PIPELINE });
  expect(engine(cwd, "run", "w.wdl", ...args)).toMatchObject({ status: 0 });
  return cwd;
}

const read = (...path: string[]) => readFileSync(join(...path), "utf8");
const list = (...path: string[]) => readdirSync(join(...path)).sort();

describe("the output folder", () => {
  it("has the documented layout", () => {
    const runs = join(project(), "out/runs/w");
    expect(list(runs)).toEqual([expect.stringMatching(/^\d{4}-\d\d-\d\d_\d{12}$/), "_latest"]);
    expect(readlinkSync(join(runs, "_latest"))).toBe(list(runs)[0]);
    expect(list(runs, "_latest")).toEqual([
      "calls",
      "inputs.json",
      "output.log",
      "outputs.json",
      "tmp",
    ]);
    expect(list(runs, "_latest/calls")).toEqual(["link", "part-0", "part-1", "write"]);
    expect(list(runs, "_latest/calls/write")).toEqual(["attempts", "tmp"]);
    expect(list(runs, "_latest/calls/write/attempts/0")).toEqual([
      "command",
      "stderr",
      "stdout",
      "work",
    ]);
  });

  it("can be moved, with its history, outputs and index", () => {
    const cwd = project("--index-on", "lab/p1");
    const moved = join(cwd, "deep/else where");
    mkdirSync(join(cwd, "deep"));
    renameSync(join(cwd, "out"), moved);
    const { outputs, tasks } = jsonOf(cwd, "runs", "show", "-o", moved);
    expect([read(outputs["w.f"]), read(outputs["w.d"], "linked")]).toEqual(["main\n", "main\n"]);
    expect(tasks.every(({ command }) => command !== null)).toBe(true);
    const index = join(moved, "index/lab/p1");
    expect(
      ["a.txt", "d/linked", "w.parts/0/part.txt", "w.parts/1/part.txt"].map((name) =>
        read(index, name),
      ),
    ).toEqual(["main\n", "main\n", "x\n", "y\n"]);
    const stored = realpathSync(join(index, "outputs.json"));
    expect(read(resolve(stored, "..", JSON.parse(read(stored))["w.f"]))).toBe("main\n");
    expect(read(moved, "sprocket.db")).not.toContain(join(cwd, "out"));
  });

  it("takes twenty runs that start at once", async () => {
    const cwd = folderWith({ "w.wdl": PIPELINE });
    const names = Array.from({ length: 20 }, (_, index) => `${index}.txt`);
    const ends = await Promise.all(
      names.map((name) => start(cwd, "run", "w.wdl", `name=${name}`, "--index-on", "same").ended),
    );
    expect(ends.filter(({ status }) => status !== 0)).toEqual([]);
    const runs = jsonOf(cwd, "runs", "list", "--status", "completed");
    expect(new Set(runs.map(({ directory }) => directory)).size).toBe(20);
    expect(realpathSync(join(cwd, "out/runs/w/_latest"))).toBe(runs[0].directory);
    expect(list(cwd, "out/index/same").filter((name) => names.includes(name))).toHaveLength(1);
  });

  it("is refused if its database is no such thing", () => {
    const cwd = folderWith({ "w.wdl": PIPELINE, "out/sprocket.db": "notes" });
    expect(engine(cwd, "run", "w.wdl")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("it is left as it is"),
    });
    expect([list(cwd, "out"), read(cwd, "out/sprocket.db")]).toEqual([["sprocket.db"], "notes"]);
  });
});

describe("the index", () => {
  it("follows the newest run, keeps the user's files, and can be rebuilt", () => {
    const cwd = project("--index-on", "p");
    const index = join(cwd, "out/index/p");
    const first = realpathSync(join(index, "a.txt"));
    writeFileSync(join(index, "notes"), "mine");
    engine(cwd, "run", "w.wdl", "name=b.txt", "--index-on", "p");
    expect(list(index)).toEqual(["b.txt", "d", "notes", "outputs.json", "w.parts"]);
    expect(read(first)).toBe("main\n");
    const before = readlinkSync(join(index, "b.txt"));
    rmSync(join(cwd, "out/index"), { recursive: true });
    expect(engine(cwd, "index", "rebuild")).toMatchObject({ status: 0, stderr: "made 5 links\n" });
    expect([list(index), readlinkSync(join(index, "b.txt"))]).toEqual([
      ["b.txt", "d", "outputs.json", "w.parts"],
      before,
    ]);
  });

  it("replaces no file, and leads through no link", () => {
    const cwd = project("--index-on", "p");
    writeFileSync(join(cwd, "out/index/p/b.txt"), "mine");
    expect(engine(cwd, "run", "w.wdl", "name=b.txt", "--index-on", "p").stderr).toContain(
      "b.txt is there already",
    );
    expect(read(cwd, "out/index/p/b.txt")).toBe("mine");
    expect(engine(cwd, "run", "w.wdl", "--index-on", "p/d/inside")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("is a link"),
    });
  });
});

describe("the history", () => {
  it("says who made a run, from which sources, with which commands", () => {
    const cwd = project("big=9007199254740993");
    const run = jsonOf(cwd, "runs", "show");
    expect(run).toMatchObject({
      status: "completed",
      created_by: userInfo().username,
      sources: [
        { path: join(cwd, "w.wdl"), sha256: createHash("sha256").update(PIPELINE).digest("hex") },
      ],
    });
    expect(run.tasks).toContainEqual(
      expect.objectContaining({
        name: "part-1",
        call: "part",
        shard: [1],
        task: "write",
        attempt: 0,
        exit_code: 0,
        command: "echo y > part.txt\n",
      }),
    );
    const { stdout } = engine(cwd, "runs", "show", run.uuid.slice(0, 8));
    expect(stdout).toMatch(
      /part-1: attempt 0, completed, exit code 0, .*\n.*\n {4}│ echo y > part.txt\n[^]*"w.same": 9007199254740993\n/,
    );
  });

  it("lists runs, whose `inputs.json` makes them again", () => {
    const cwd = project("name=c.txt");
    expect(engine(cwd, "run", "w.wdl", "out/runs/w/_latest/inputs.json").stdout).toContain(
      "/c.txt",
    );
    expect(engine(cwd, "runs", "list").stdout).toMatch(
      /^ID +TARGET +STATUS .*\n(?:\w{8} +w +completed .*\n){2}$/,
    );
    expect(jsonOf(cwd, "runs", "list", "--limit", "1")).toHaveLength(1);
    expect(jsonOf(cwd, "runs", "list", "--target", "' OR 1 --")).toEqual([]);
    expect(engine(cwd, "runs", "show", "zz").status).toBe(2);
    expect(engine(cwd, "runs", "list", "-o", "absent").stderr).toContain("has no runs");
  });
});
