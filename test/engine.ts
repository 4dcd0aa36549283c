import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { BIN, ROOT, wdlLint } from "./command.js";

export const ENGINE = ["--plugin", "@wdl-lint/engine"];

export const EXAMPLE = ["read_stats.wdl", "inputs.json"].map((name) =>
  join(ROOT, "examples/read-stats", name),
);

/** Runs a command of the engine to its end. */
export const engine = (cwd: string, ...args: string[]) => wdlLint(cwd, [...ENGINE, ...args]);

export const jsonOf = (cwd: string, ...args: string[]) =>
  JSON.parse(engine(cwd, ...args, "--json").stdout);

/** Starts one, which is killed if it outlasts the test. */
export function start(cwd: string, ...args: string[]) {
  const child = spawn(process.execPath, [BIN, ...ENGINE, ...args], { cwd });
  onTestFinished(() => void child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"])
    child[name].on("data", (chunk) => (output[name] += chunk));
  return { child, output, ended: once(child, "close").then(([status]) => ({ status, ...output })) };
}

export const eventually = <Value>(look: () => Value) =>
  expect.poll(look, { timeout: 50_000, interval: 100 });

/** The outputs of the example, with the content of its file. */
export function exampleOutputs(cwd: string, ...args: string[]) {
  const { status, stdout, stderr } = engine(cwd, "run", ...EXAMPLE, ...args);
  expect(status, stderr).toBe(0);
  const outputs = JSON.parse(stdout);
  return { ...outputs, "read_stats.summary": readFileSync(outputs["read_stats.summary"], "utf8") };
}

/** One that has ended keeps its id until somebody waits for it, which in a container may be never. */
export function isAlive(pid: number) {
  try {
    process.kill(pid, 0);
    return !existsSync("/proc") || !readFileSync(`/proc/${pid}/stat`, "utf8").includes(") Z ");
  } catch {
    return false;
  }
}
