import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT, wdlLint } from "../command.js";
import { EXAMPLE } from "../engine.js";
import { folderWith } from "../folder.js";

const manual = readFileSync(join(ROOT, "docs/backends.md"), "utf8");
const FILES = {
  ...Object.fromEntries(
    Array.from(manual.matchAll(/```js\n\/\/ (\S+)\n([^]*?)```/g), ([, name, code]) => [name, code]),
  ),
  ".wdllintrc": `
plugins: ["@wdl-lint/engine", ./plugin.mjs]
run: { backends: { default: { type: lsf, queue: short } } }`,
  bsub: '#!/bin/sh\necho "$3" >> queues; shift 5; exec "$@"',
};

function run(files = {}) {
  const cwd = folderWith({ ...FILES, ...files });
  chmodSync(join(cwd, "bsub"), 0o755);
  const env = { PATH: `${cwd}:${process.env.PATH}` };
  return { cwd, ...wdlLint(cwd, ["run", ...EXAMPLE], { env }) };
}

it("the manual's back end runs the example", () => {
  const { cwd, stdout } = run();
  expect(JSON.parse(stdout)["read_stats.shallow_samples"]).toEqual(["lung"]);
  expect(readFileSync(join(cwd, "queues"), "utf8")).toBe("short\n".repeat(3));
});

it.each([
  ["1", 2, "its default export is not a function"],
  ["() => ({})", 2, "it needs a function `reserve`"],
  ["() => ({ width: 1, reserve() { throw new Error('no quota') } })", 1, "no quota"],
])("a back end that is `%s` gets a clear error", (code, status, words) => {
  const result = run({ "lsf.mjs": `export default ${code}` });
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(words) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
});
