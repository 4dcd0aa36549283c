import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const BIN = fileURLToPath(new URL("../suite/wdl-lint.cjs", import.meta.url));

/** Runs the built command in a process of its own. */
export function wdlLint(
  cwd: string,
  args: string[],
  { input = "" as string | Buffer, env = {} } = {},
) {
  const options = { cwd, input, env: { ...process.env, ...env }, maxBuffer: 1 << 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], options);
  return { status, stdout: String(stdout), stderr: String(stderr) };
}

/** The findings of a run, each as `file:line:column severity Rule`. */
export function findings(cwd: string, args: string[], options = {}) {
  const { stdout, stderr } = wdlLint(cwd, [...args, "--format", "json"], options);
  if (stdout === "") throw new Error(stderr);
  return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(
      (m) => `${filePath.slice(cwd.length + 1)}:${m.line}:${m.column} ${m.severity} ${m.ruleId}`,
    ),
  );
}

export function isInstalled(program: string, flag = "--version") {
  return spawnSync(program, [flag]).status === 0;
}
