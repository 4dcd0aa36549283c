// Times whole processes of wdl-lint beside their yardsticks: npm run bench -- FOLDER
import { spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

const ROUNDS = 11;
const root = fileURLToPath(new URL("../..", import.meta.url));
const wdlLint = (...args) => [process.execPath, resolve(root, "suite/wdl-lint.cjs"), ...args];

// Where it is set, this variable adds more to each start of Node than Node itself takes.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

function timeOnce([program, ...args], cwd) {
  const start = performance.now();
  const { status, error } = spawnSync(program, args, { cwd, env, stdio: "ignore" });
  if (error?.code === "ENOENT") return NaN;
  if (status !== 0 && status !== 1)
    throw new Error(`${program} ${args.join(" ")} ended with ${status}`);
  return performance.now() - start;
}

/** The commands take turns, so that a busy moment of the machine falls on all alike. */
function medians(commands, cwd) {
  const rounds = Array.from({ length: ROUNDS }, () =>
    commands.map((command) => timeOnce(command, cwd)),
  );
  return commands.map(
    (_, index) => rounds.map((round) => round[index]).sort((a, b) => a - b)[ROUNDS >> 1],
  );
}

const folder = process.argv[2] && resolve(process.env.INIT_CWD ?? "", process.argv[2]);
const rows = [["lint the example", root, wdlLint("examples"), [process.execPath, "-e", "0"]]];
if (folder) {
  rows.push([
    "check",
    folder,
    wdlLint("check", "-s", "--offline"),
    ["sprocket", "check", "-s", "."],
  ]);
  rows.push([
    "format --check",
    folder,
    wdlLint("format", "-s", "--check"),
    ["sprocket", "format", "-s", "check", "."],
  ]);
}

console.log(
  `Node ${process.version} on ${cpus().length} × ${cpus()[0]?.model}; medians of ${ROUNDS}`,
);
for (const [work, cwd, ours, theirs] of rows) {
  const [own, other] = medians([ours, theirs], cwd);
  const yardstick = theirs.join(" ").replace(process.execPath, "node");
  const comparison = Number.isNaN(other)
    ? `${theirs[0]} is not on PATH`
    : `${(own / other).toFixed(2)} × \`${yardstick}\` (${other.toFixed(0)} ms)`;
  console.log(`${work}: ${own.toFixed(0)} ms, ${comparison}`);
}
