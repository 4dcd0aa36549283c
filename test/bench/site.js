// Times `wdl-lint doc` as its input grows tenfold: npm run bench:site
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { MACHINE, measure, medians, newFolder, textOf, wdlLint } from "./timing.js";

const ROUNDS = 3;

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

function documenting(texts) {
  const folder = newFolder();
  for (const [index, text] of texts.entries())
    writeFileSync(join(folder, `f${index}.wdl`), `version 1.1\n${text}`);
  return () => measure(wdlLint("doc", "--offline", "--output", newFolder()), folder, [0]);
}

console.log(`${MACHINE}; medians of ${ROUNDS}`);
for (const [name, [size, textsOf]] of Object.entries(INPUTS)) {
  const [large, usual] = medians([textsOf(10 * size), textsOf(size)].map(documenting), ROUNDS);
  const ratio = (large.seconds / usual.seconds).toFixed(1);
  console.log(`${10 * size} ${name}: ${textOf(large)}, ${ratio} × a tenth (${textOf(usual)})`);
}
