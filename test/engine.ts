import { spawn } from "node:child_process";
import { once } from "node:events";
import { onTestFinished } from "vitest";
import { BIN, wdlLint } from "./command.js";

export const ENGINE = ["--plugin", "@wdl-lint/engine"];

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
  return { child, ended: once(child, "close").then(([status]) => ({ status, ...output })) };
}
