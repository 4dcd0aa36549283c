// Times a scatter of trivial tasks beside xargs doing the same by hand: npm run bench:scatter -- [SHARDS]
import { writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { engine, isOnPath, MACHINE, measure, medians, newFolder, textOf } from "./timing.js";

const ROUNDS = 3;
const shards = Number(process.argv[2] ?? 10_000);

const FILES = {
  "scatter.wdl": `version 1.1
    task say { input { Int i } command <<< echo ~{i} >>> output { Int said = read_int(stdout()) } }
    workflow main {
      scatter (i in range(${shards})) { call say { input: i } }
      output { Array[Int] said = say.said }
    }`,
  "shard.sh": `mkdir -p "calls/$1/work" && cd "calls/$1/work" && echo "echo $1" > ../command &&
    exec bash ../command > ../stdout 2> ../stderr`,
  "sprocket.toml": '[run.backends.default]\ntype = "local"',
};

const COMMANDS = {
  "wdl-lint": engine("run", "-s", "scatter.wdl", "--backend=local"),
  xargs: ["sh", "-c", `seq ${shards} | xargs -P ${availableParallelism()} -n 1 sh shard.sh`],
  ...(isOnPath("sprocket") && {
    sprocket: ["sprocket", "run", "scatter.wdl", "-t", "main", "--unlocked"],
  }),
};

function inNewFolder(command) {
  const cwd = newFolder();
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text);
  return measure(command, cwd, [0]);
}

console.log(`${MACHINE}; ${shards} shards; medians of ${ROUNDS}`);
const results = medians(
  Object.values(COMMANDS).map((command) => () => inNewFolder(command)),
  ROUNDS,
);
for (const [index, name] of Object.keys(COMMANDS).entries()) {
  const ratio = (results[index].seconds / results[1].seconds).toFixed(2);
  console.log(`${name}: ${textOf(results[index])}, ${ratio} × xargs`);
}
