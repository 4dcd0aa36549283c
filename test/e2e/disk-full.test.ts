import { execFileSync, spawnSync } from "node:child_process";
import {
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DatabaseSync } from "@photostructure/sqlite";
import { describe, expect, it, onTestFinished } from "vitest";
import { engine, eventually, jsonOf } from "../engine.js";
import { folderWith } from "../folder.js";
import { startServer } from "../server.js";

const mount = (path: string) =>
  spawnSync("mount", ["-t", "tmpfs", "-o", "size=2m", "tmpfs", path]).status === 0;

function canMount() {
  const path = mkdtempSync(join(tmpdir(), "wdl-lint-"));
  const isMounted = mount(path);
  if (isMounted) execFileSync("umount", [path]);
  rmdirSync(path);
  return isMounted;
}

const FULL = expect.stringContaining("the disk is full");

/** A project whose output folder is on a file system of 2 MiB. */
function project(journal: string) {
  const disk = folderWith();
  expect(mount(disk)).toBe(true);
  onTestFinished(() => void execFileSync("umount", ["--lazy", disk]));
  const [out, filler] = [join(disk, "out"), join(disk, "filler")];
  const cwd = folderWith({
    "shell.wdl": "version 1.1 task shell { input { String script } command <<< ~{script} >>> }",
    ".wdllintrc": JSON.stringify({ run: { output_dir: out, journal_mode: journal } }),
  });
  return {
    cwd,
    out,
    fillScript: `cat /dev/zero > ${filler} || exit 3`,
    fill: () =>
      expect(() => writeFileSync(filler, Buffer.alloc(2 ** 22), { flag: "a" })).toThrow("ENOSPC"),
    free: () => rmSync(filler),
    /** Reads the database itself, without the engine. */
    stored(sql: string) {
      const database = new DatabaseSync(join(out, "sprocket.db"), { timeout: 10_000 });
      try {
        return database.prepare(sql).all();
      } finally {
        database.close();
      }
    },
  };
}

const shell = (script: string) => ({ source: "shell.wdl", inputs: { script } });
const serve = (cwd: string) => startServer(cwd, "--allowed-file-paths=.");

describe.runIf(canMount()).each(["wal", "delete"])("a full disk, in %s mode", (journal) => {
  it("fails the server's run, and the database catches up when there is space", async () => {
    const { cwd, out, fillScript, free, stored } = project(journal);
    const { run, get, submit, ask, output } = await serve(cwd);
    const failed = await run(shell(fillScript), "failed");
    expect(failed).toMatchObject({ error: FULL, completed_at: expect.any(String) });
    expect(await get("/runs?status=failed")).toMatchObject({ runs: [failed], total: 1 });
    expect(await get("/runs?status=running")).toMatchObject({ runs: [], total: 0 });
    const task = { status: "failed", exit_status: 3 };
    expect(await get("/tasks?status=failed")).toMatchObject({ tasks: [task], total: 1 });
    expect((await ask("POST", `/runs/${failed.uuid}/cancel`)).code).toBe(409);

    expect(await submit(shell("true"))).toMatchObject({ code: 503, body: { message: FULL } });
    expect(readdirSync(join(out, "runs/shell"))).toHaveLength(2);
    expect(realpathSync(join(out, "runs/shell/_latest"))).toBe(failed.directory);
    await eventually(() => output.stderr).toContain("cannot be written: the disk is full");

    free();
    await eventually(() => output.stderr).toContain("the database is up to date again");
    expect(stored("SELECT status, error FROM runs")).toEqual([{ status: "failed", error: FULL }]);
    expect(stored("SELECT status, exit_code FROM tasks")).toEqual([
      { status: "failed", exit_code: 3 },
    ]);
    expect(stored("PRAGMA integrity_check")).toEqual([{ integrity_check: "ok" }]);
    expect(await get(`/runs/${failed.uuid}`)).toEqual(failed);
    expect(readFileSync(join(failed.directory, "output.log"), "utf8")).toEqual(FULL);
    await run(shell("true"));
  });

  it("does not prevent a cancellation, which is recorded even if the server is killed", async () => {
    const { cwd, fill, free } = project(journal);
    const { run, get, ask, until, child, ended } = await serve(cwd);
    const { uuid } = await run(shell("sleep 600"), "running");
    await eventually(() => get("/tasks")).toMatchObject({ total: 1 });
    fill();
    expect((await ask("POST", `/runs/${uuid}/cancel`)).code).toBe(200);
    await until(uuid, "canceled");
    child.kill("SIGKILL");
    await ended;
    free();
    expect(jsonOf(cwd, "runs", "show")).toMatchObject({
      status: "canceled",
      tasks: [{ status: "canceled" }],
    });
  });

  it("fails `run`, and the history has the cause", () => {
    const { cwd, out, fillScript, fill, free, stored } = project(journal);
    expect(engine(cwd, "run", "shell.wdl", `script=${fillScript}`)).toMatchObject({
      status: 1,
      stderr: FULL,
    });
    fill();
    const record = { status: "failed", error: FULL, tasks: [{ status: "failed", exit_code: 3 }] };
    expect(jsonOf(cwd, "runs", "show")).toMatchObject(record);
    expect(engine(cwd, "run", "shell.wdl", "script=true").stderr).toMatch(
      /^error: .*the disk is full\n$/,
    );
    free();
    expect(jsonOf(cwd, "runs", "show")).toMatchObject(record);
    expect(stored("SELECT status FROM runs")).toEqual([{ status: "failed" }]);
    expect(stored("PRAGMA integrity_check")).toEqual([{ integrity_check: "ok" }]);
    expect(readdirSync(join(out, ".reserve"))).toEqual([]);
    expect(existsSync(join(out, "runs/shell/_latest/outputs.json"))).toBe(false);
  });
});
