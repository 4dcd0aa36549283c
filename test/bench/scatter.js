// Times a scatter of trivial tasks beside xargs doing the same by hand: npm run bench:scatter -- [SHARDS]
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROUNDS = 3;
const bin = fileURLToPath(new URL("../../suite/wdl-lint.cjs", import.meta.url));
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

const FILES = {
  "scatter.wdl": `version 1.1
    task say { input { Int i } command <<< echo ~{i} >>> output { Int said = read_int(stdout()) } }
    workflow main {
      input { Int shards }
      scatter (i in range(shards)) { call say { input: i } }
      output { Array[Int] said = say.said }
    }`,
  "shard.sh": `mkdir -p "calls/$1/work" && cd "calls/$1/work" && echo "echo $1" > ../command &&
    exec bash ../command > ../stdout 2> ../stderr`,
  "peak.cjs": `process.on("exit", () => require("fs").writeFileSync("peak", String(process.resourceUsage().maxRSS)));`,
};

const WAYS = {
  engine: (shards) => [
    process.execPath,
    "-r",
    "./peak.cjs",
    bin,
    "-s",
    "--plugin",
    "@wdl-lint/engine",
    "run",
    "scatter.wdl",
    `shards=${shards}`,
  ],
  xargs: (shards) => [
    "sh",
    "-c",
    `seq ${shards} | xargs -P ${availableParallelism()} -n 1 sh shard.sh`,
  ],
};

// Folders are removed only at the end, since a disk that is freeing blocks is slow to give out new ones.
const scratch = mkdtempSync(join(tmpdir(), "wdl-lint-bench-"));

function measure(way, shards) {
  const cwd = mkdtempSync(join(scratch, way));
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text);
  const [program, ...args] = WAYS[way](shards);
  const start = performance.now();
  const { status } = spawnSync(program, args, { cwd, env, stdio: "ignore" });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${way} ended with ${status}`);
  return {
    seconds,
    megabytes: way === "engine" ? readFileSync(join(cwd, "peak"), "utf8") / 1024 : 0,
  };
}

const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];
const most = Number(process.argv[2] ?? 10_000);

try {
  for (const shards of [most / 10, most]) {
    const rounds = Array.from({ length: ROUNDS }, () => [
      measure("engine", shards),
      measure("xargs", shards),
    ]);
    const [ours, theirs] = [0, 1].map((index) =>
      median(rounds.map((round) => round[index].seconds)),
    );
    const peak = Math.max(...rounds.map(([{ megabytes }]) => megabytes));
    console.log(
      `${shards} shards: ${ours.toFixed(1)} s in ${peak.toFixed(0)} MB, ${(ours / theirs).toFixed(2)} × xargs (${theirs.toFixed(1)} s); medians of ${ROUNDS}`,
    );
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
