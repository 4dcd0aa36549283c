import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { findings, ROOT } from "../command.js";
import { folderWith } from "../folder.js";

it("docs/rules.md is what `npm run docs` writes", () => {
  const made = execFileSync(process.execPath, ["scripts/rule-reference.js"], {
    cwd: ROOT,
    encoding: "utf8",
  });
  expect(readFileSync(join(ROOT, "docs/rules.md"), "utf8")).toBe(made);
});

it("the example rule of docs/command-model.md reports a deleted input", () => {
  const page = readFileSync(join(ROOT, "docs/command-model.md"), "utf8");
  const folder = folderWith({
    "house.mjs": /```js\n(.*?)```/s.exec(page)[1],
    ".wdllintrc": "plugins: [./house.mjs]\nrules: { house/KeepInputs: error }",
    "a.wdl": `version 1.0
task a {
  input { File bam }
  command <<<
    cat ~{bam}
    rm ~{bam}
  >>>
}`,
  });
  expect(findings(folder, ["--only-rule", "house/KeepInputs"])).toEqual([
    "a.wdl:6:8 error house/KeepInputs",
  ]);
});
