import { join } from "node:path";
import { expect, it } from "vitest";
import { folderWith } from "../../test/folder.js";
import { analyzeAll, Linter, signaturesOf } from "../src/index.js";

const TASK = "version 1.0\ntask a { command {} }";

it("unsaved text stands in for the disk's, and is asked for each file once", async () => {
  const importer = 'version 1.0\nimport "new.wdl"\nimport "gone.wdl"\nworkflow w { call new.a }';
  const folder = folderWith({ "one.wdl": importer, "two.wdl": importer });
  const asked: string[] = [];
  const unsavedText = (path) => (asked.push(path), path.endsWith("new.wdl") ? TASK : undefined);
  const [one, two] = await analyzeAll([join(folder, "one.wdl"), join(folder, "two.wdl")], {
    unsavedText,
  });
  expect(one.diagnostics.map(({ message }) => message)).toEqual([
    "`gone.wdl` does not exist; did you mean `one.wdl`?",
  ]);
  expect(one.imports[0].model).toBe(two.imports[0].model);
  expect(asked).toEqual(["one", "two", "new", "gone"].map((name) => join(folder, `${name}.wdl`)));
});

it("a quick lint hears no rule that has a `finish`, but still makes its fixes", async () => {
  const Late = {
    meta: { description: "", fixable: "safe", messages: { m: "m" } },
    finish([{ source, report }]) {
      const { name } = source.tree.items[0];
      report({ at: name, messageId: "m", fix: name.name === "a" ? { ...name, text: "b" } : [] });
    },
  };
  const builtIns = [{ meta: { name: "own" }, rules: { Late } }];
  const linter = new Linter({
    builtIns,
    config: { rules: { Late: "on" } },
    skipConfigSearch: true,
  });
  expect((await linter.lintText(TASK)).messages).toMatchObject([{ ruleId: "Late" }]);
  const { messages, source } = await linter.lintText(TASK, "a.wdl", { quick: true, fix: "safe" });
  expect([messages, source.text]).toEqual([[], TASK.replace("task a", "task b")]);
});

it("the files of the set-up are known even when one of them is at fault", async () => {
  const cwd = folderWith({
    ".wdllintrc": "extends: [./base.yaml]",
    "base.yaml": "plugins: [./gone.mjs]",
  });
  const linter = new Linter({ cwd });
  await expect(linter.isIgnored("sub/a.wdl")).rejects.toThrow("`./gone.mjs` is not found");
  const names = [
    "sub/.wdllintrc",
    ".wdllintrc",
    "base.yaml",
    "gone.mjs",
    "sprocket.toml",
    ".gitignore",
  ];
  expect(linter.setupFiles).toEqual(expect.arrayContaining(names.map((name) => join(cwd, name))));
});

it("without trust, code is withheld and the data around it applies", async () => {
  const cwd = folderWith({
    "package.json":
      '{ "wdl-lint": { "extends": ["./base.cjs"], "plugins": ["x"], "check": { "strict": true } } }',
    "base.cjs": 'throw new Error("ran")',
  });
  await expect(new Linter({ cwd }).settings()).rejects.toThrow("ran");
  const { withheld, check } = await new Linter({ cwd, trusted: false }).settings();
  expect([withheld, check]).toEqual([["base.cjs", "x"], { strict: true }]);
});

it("a version has the signatures of those before it", () => {
  expect(signaturesOf("1.1").get("length")).toEqual(["Int length(Array[X])"]);
  expect(signaturesOf("1.2").get("length")).toContain("Int length(String)");
  expect(signaturesOf("1.0").has("sep")).toBe(false);
});
