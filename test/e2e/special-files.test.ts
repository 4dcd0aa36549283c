import { execFileSync, spawnSync } from "node:child_process";
import { once } from "node:events";
import { open } from "node:fs/promises";
import { createServer } from "node:net";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { BIN } from "../command.js";
import { ENGINE, start } from "../engine.js";
import { folderWith } from "../folder.js";
import { startServer } from "../server.js";

// The path is a `String`, so that it reaches `read_lines` without the checks of a `File` input.
const WORKFLOW = `version 1.0
workflow w { input { String path } output { Int lines = length(read_lines(path)) } }`;

function project() {
  const cwd = folderWith({ "a.wdl": WORKFLOW });
  execFileSync("mkfifo", ["pipe"], { cwd });
  return cwd;
}

describe("the `read_*` functions", () => {
  it.each([
    ["pipe", "a named pipe"],
    ["socket", "a socket"],
    ["/dev/zero", "a device"],
  ])("refuse %s", async (path, kind) => {
    const cwd = project();
    const server = createServer().listen(join(cwd, "socket"));
    onTestFinished(() => void server.close());
    await once(server, "listening");
    const { status, stderr } = await start(cwd, "run", "a.wdl", `path=${path}`).ended;
    expect(stderr).toContain(`${path} is ${kind}, not a regular file`);
    expect(status).toBe(1);
  });

  it("read /dev/null as an empty file", async () => {
    const { stdout } = await start(project(), "run", "a.wdl", "path=/dev/null").ended;
    expect(JSON.parse(stdout)).toEqual({ "w.lines": 0 });
  });
});

it("a named pipe is refused as an input, by `run` and by the server", async () => {
  const cwd = folderWith({
    "a.wdl": "version 1.0 workflow w { input { File f } output { String s = read_string(f) } }",
  });
  execFileSync("mkfifo", ["pipe"], { cwd });
  const message = expect.stringContaining("pipe is a named pipe, not a regular file");
  expect(await start(cwd, "run", "a.wdl", "f=pipe").ended).toMatchObject({
    status: 1,
    stderr: message,
  });
  const { submit } = await startServer(cwd, "--allowed-file-paths=.");
  expect(await submit({ source: "a.wdl", inputs: { f: "pipe" } })).toMatchObject({
    code: 400,
    body: { findings: [{ message }] },
  });
});

describe("an inputs file that is a pipe", () => {
  it("is read", () => {
    const script = `"$@" run a.wdl <(echo '{"w.path": "a.wdl"}')`;
    const args = ["-c", script, "bash", process.execPath, BIN, ...ENGINE];
    const { stdout } = spawnSync("bash", args, { cwd: project(), encoding: "utf8" });
    expect(JSON.parse(stdout)).toEqual({ "w.lines": 2 });
  });

  it.each(["SIGINT", "SIGTERM"])("does not keep %s from ending the command", async (signal) => {
    const cwd = project();
    const { child, ended } = start(cwd, "run", "a.wdl", "pipe");
    // This returns when the command has opened the other end.
    const writer = await open(join(cwd, "pipe"), "w");
    onTestFinished(() => writer.close());
    child.kill(signal);
    await ended;
    expect(child.signalCode).toBe(signal);
  });
});
