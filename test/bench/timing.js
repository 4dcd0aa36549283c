// What the benchmarks share: whole processes, timed in turns.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const BIN = fileURLToPath(new URL("../../suite/wdl-lint.cjs", import.meta.url));
const GNU_TIME = "/usr/bin/time";

// It is removed only at the end, since a disk that is freeing blocks is slow to give out new ones.
const scratch = mkdtempSync(join(tmpdir(), "wdl-lint-bench-"));
// Node cannot remove the folders of a run whose calls are nested hundreds deep.
process.on("exit", () => spawnSync("rm", ["-rf", scratch]));

export const newFolder = () => mkdtempSync(join(scratch, "work-"));

// Where it is set, the first adds more to each start of Node than Node itself takes.
export const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, XDG_CACHE_HOME: newFolder() };

export const wdlLint = (...args) => [process.execPath, BIN, ...args];
export const engine = (...args) => wdlLint("--plugin", "@wdl-lint/engine", ...args);

export const isOnPath = (program) => spawnSync(program, ["--version"]).status === 0;

export const MACHINE = `Node ${process.version} on ${cpus().length} × ${cpus()[0]?.model}`;

export function quantile(values, share = 0.5) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length * share)];
}

/** The seconds of one process, and the peak memory of the largest in it if GNU time is there. */
export function measure(command, cwd, statuses = [0, 1]) {
  const peak = join(scratch, "peak");
  const hasTime = process.platform === "linux" && existsSync(GNU_TIME);
  const [program, ...args] = hasTime ? [GNU_TIME, "-qf%M", "-o", peak, ...command] : command;
  const start = performance.now();
  const { status } = spawnSync(program, args, { cwd, env, stdio: "ignore" });
  const seconds = (performance.now() - start) / 1000;
  if (!statuses.includes(status)) throw new Error(`${command.join(" ")} ended with ${status}`);
  return { seconds, megabytes: hasTime ? readFileSync(peak, "utf8") / 1024 : NaN };
}

/** Each way is a function that measures. They take turns, so that a busy moment falls on all alike. */
export function medians(ways, rounds) {
  const all = Array.from({ length: rounds }, () => ways.map((way) => way()));
  return ways.map((_, index) => ({
    seconds: quantile(all.map((round) => round[index].seconds)),
    megabytes: Math.max(...all.map((round) => round[index].megabytes)),
  }));
}

export function textOf({ seconds, megabytes }) {
  const time = seconds < 1 ? `${(seconds * 1000).toFixed(0)} ms` : `${seconds.toFixed(2)} s`;
  return Number.isNaN(megabytes) ? time : `${time} in ${megabytes.toFixed(0)} MB`;
}
