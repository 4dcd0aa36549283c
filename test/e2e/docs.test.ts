import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { findings, ROOT, wdlLint } from "../command.js";
import { folderWith } from "../folder.js";

it.each([
  ["rules", "rule"],
  ["model", "model"],
])("docs/%s.md is what `npm run docs` writes", (page, script) => {
  const made = execFileSync(process.execPath, [`scripts/${script}-reference.js`], {
    cwd: ROOT,
    encoding: "utf8",
  });
  expect(readFileSync(join(ROOT, `docs/${page}.md`), "utf8")).toBe(made);
});

it("the tutorial of docs/plugins.md works as it says", () => {
  const [page] = readFileSync(join(ROOT, "docs/plugins.md"), "utf8").split("## Reference");
  const parent = folderWith();
  wdlLint(parent, ["new-plugin", "lab"]);
  const cwd = join(parent, "wdl-lint-plugin-lab");
  const files = [...page.matchAll(/(?:Save this as|preset, in) `(.*?)`.*\n\n```\w+\n([^]*?)```/g)];
  for (const [, name, text] of files) writeFileSync(join(cwd, name), text);
  const [, selector] = /--selector '(.*)'/.exec(page);
  expect(JSON.parse(wdlLint(cwd, ["ast", "big.wdl", "--selector", selector]).stdout)).toMatchObject(
    [{ value: 128 }],
  );
  expect(execFileSync(process.execPath, ["--test"], { cwd, encoding: "utf8" })).toMatch(/pass 5\b/);
  expect(findings(cwd, ["big.wdl"])).toContain("big.wdl:6:14 error lab/MaxCpu");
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
