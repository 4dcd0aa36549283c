// Times each command as its input grows tenfold: npm run bench:growth -- [--only TEXT] [--rounds N]
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { INPUTS } from "./inputs.js";
import { engine, MACHINE, measure, medians, newFolder, textOf, wdlLint } from "./timing.js";

const { only = "", rounds = 3 } = parseArgs({
  options: { only: { type: "string" }, rounds: { type: "string" } },
}).values;

const LINT = ["lint", "-s", "--offline", "--except=ShellCheck"];

const COMMANDS = {
  lint: wdlLint(...LINT),
  fix: wdlLint(...LINT, "--fix"),
  format: wdlLint("format", "-s", "--write"),
  doc: wdlLint("doc", "-s", "--offline", "--output=site"),
  run: engine("run", "-s", "--offline", "--backend=local", "main.wdl"),
};

function inNewFolder(command, files) {
  const cwd = newFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  return measure(command, cwd, [0]);
}

console.log(`${MACHINE}; medians of ${rounds}`);
for (const [input, [size, filesOf]] of Object.entries(INPUTS)) {
  for (const [name, command] of Object.entries(COMMANDS)) {
    const work = `${name}, ${size} ${input}`;
    if (!work.includes(only)) continue;
    const ways = [filesOf(size), filesOf(size / 10)].map(
      (files) => () => inNewFolder(command, files),
    );
    const [large, usual] = medians(ways, Number(rounds));
    const ratio = (large.seconds / usual.seconds).toFixed(1);
    console.log(`${work}: ${textOf(large)}, ${ratio} × a tenth (${textOf(usual)})`);
  }
}
