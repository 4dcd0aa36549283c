// Times `wdl-lint doc` as its input grows tenfold, or on a workspace beside `sprocket dev doc`:
// npm run bench:site -- [FOLDER]
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const bin = fileURLToPath(new URL("../../suite/wdl-lint.cjs", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "wdl-lint-bench-"));
const output = join(scratch, "site");
const DOC = [process.execPath, bin, "doc", "--offline", "--output", output];

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Twenty lines. */
const task = (name) => `task ${name} {
  meta {
    description: "Counts the **lines** of \`${name}\`."
  }
  parameter_meta {
    reads: "What ${name} counts."
  }
  input {
    File reads
    Int cpu = 1
  }
  command <<<
    wc -l "~{reads}" > count.txt
  >>>
  output {
    File out = "count.txt"
  }
}

`;

const call = (index) =>
  `call count as c${index} { input: reads = ${index === 0 ? "reads" : `c${index >> 1}.out`} }\n`;

/** Each kind of input: its usual size, and its files at any size. */
const INPUTS = {
  "calls in a workflow": [
    500,
    (size) => [`${task("count")}workflow w { input { File reads }\n${times(size, call).join("")}}`],
  ],
  "files in a folder": [
    300,
    (size) =>
      times(size, (n) => `${task("count")}workflow w${n} { input { File reads } ${call(0)}}`),
  ],
  "lines in a file": [2000, (size) => [times(size / 20, (n) => task(`t${n}`)).join("\n")]],
};

function timeOnce([[program, ...args], cwd]) {
  rmSync(output, { recursive: true, force: true });
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const start = performance.now();
  const { status, error } = spawnSync(program, args, { cwd, env, stdio: "ignore" });
  if (status !== 0) throw error ?? new Error(`${program} ${args.join(" ")} ended with ${status}`);
  return performance.now() - start;
}

/** The two take turns, so that a busy moment of the machine falls on both alike. */
function compare(title, rounds, ...pair) {
  const results = times(rounds, () => pair.map(timeOnce));
  const [own, other] = pair.map(
    (_, index) => results.map((round) => round[index]).sort((a, b) => a - b)[rounds >> 1],
  );
  const figures = `${own.toFixed(0)} ms against ${other.toFixed(0)} ms`;
  console.log(`${title}: ${(own / other).toFixed(2)} ×, ${figures}, medians of ${rounds}`);
}

function workspaceOf(texts) {
  const folder = mkdtempSync(join(scratch, "workspace-"));
  mkdirSync(join(folder, "wdl"));
  for (const [index, text] of texts.entries())
    writeFileSync(join(folder, `wdl/f${index}.wdl`), `version 1.1\n${text}`);
  return folder;
}

/** Sprocket would fetch them. */
function refuseRemoteImports(folder) {
  for (const name of readdirSync(folder, { recursive: true })) {
    if (name.endsWith(".wdl") && /import\s+["']http/.test(readFileSync(join(folder, name), "utf8")))
      throw new Error(`${name} imports a URL; take it and its importers out of a copy`);
  }
}

console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0]?.model}`);
try {
  if (process.argv[2]) {
    const folder = resolve(process.env.INIT_CWD ?? "", process.argv[2]);
    refuseRemoteImports(folder);
    const sprocket = ["sprocket", "dev", "doc", ".", "--output", output];
    compare("beside `sprocket dev doc`", 7, [DOC, folder], [sprocket, folder]);
  } else {
    for (const [name, [size, textsOf]] of Object.entries(INPUTS)) {
      const [large, usual] = [10 * size, size].map((each) => [DOC, workspaceOf(textsOf(each))]);
      compare(`${10 * size} and ${size} ${name}`, 3, large, usual);
    }
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
