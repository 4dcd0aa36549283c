import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { wdlLint } from "../command.js";
import { folderWith } from "../folder.js";

// The plugin says on standard error which files the rules really ran on.
const FILES = {
  ".wdllintrc": "extends: [essential]\nplugins: [./own.mjs]\nrules: { own/Trace: on }",
  "own.mjs": `import { text } from "./text.mjs";
    export default { meta: { name: "own" }, rules: { Trace: {
      meta: { description: "", messages: { text } },
      create({ model, source, report }) {
        process.stderr.write(model.path.at(-5));
        report({ at: source.tree.version, messageId: "text" });
      },
    } } };`,
  "text.mjs": 'export const text = "first";',
  "a.wdl": 'version 1.0 import "b.wdl" workflow a {}',
  "b.wdl": 'version 1.0 import "lib/c.wdl" workflow b {}',
  "d.wdl": 'version 1.0 import "lib/e.wdl" workflow d {}',
  "lib/c.wdl": "version 1.0 workflow c {}",
  ".wdllintignore": "lib",
};

describe("--cache", () => {
  it.each([
    ["nothing", {}, [], ""],
    ["a file", { "a.wdl": "version 1.0 workflow a { Int x = [] }" }, [], "a"],
    ["an import of an import", { "lib/c.wdl": "version 1.0 workflow c { Int x = [] }" }, [], "ab"],
    ["a missing import", { "lib/e.wdl": "version 1.0 workflow e {}" }, [], "d"],
    ["the config", { ".wdllintrc": FILES[".wdllintrc"].replace(": on", ": error") }, [], "abd"],
    ["a flag", {}, ["--strict"], "abd"],
    ["a plugin's own import", { "text.mjs": 'export const text = "second";' }, [], "abd"],
  ])("after a change of %s, lints only what depends on it", (_, changes, flags, linted) => {
    const cwd = folderWith(FILES);
    expect(wdlLint(cwd, ["--cache"]).stderr).toBe("abd");
    for (const [name, text] of Object.entries(changes)) writeFileSync(join(cwd, name), text);
    expect(wdlLint(cwd, ["--cache", ...flags])).toEqual({ ...wdlLint(cwd, flags), stderr: linted });
  });

  it("takes a damaged cache for an empty one", () => {
    const cwd = folderWith(FILES);
    const args = ["--cache", "--cache-location", "kept"];
    const first = wdlLint(cwd, args);
    const folder = join(cwd, "kept/results-v1");
    writeFileSync(join(folder, readdirSync(folder)[0]), "{");
    expect(wdlLint(cwd, args)).toEqual(first);
  });
});

describe("without ShellCheck", () => {
  it("each run says so once, and goes on", () => {
    const text = "#@ except: ShellCheck\nversion 1.0 task t { command { ls } }";
    const cwd = folderWith({ "a.wdl": text, "b.wdl": text });
    mkdirSync(join(cwd, "bin"));
    symlinkSync(process.execPath, join(cwd, "bin/node"));
    for (const args of [["--cache"], ["--cache"]]) {
      const { status, stdout, stderr } = wdlLint(cwd, args, { env: { PATH: join(cwd, "bin") } });
      expect([status, stderr]).toEqual([
        0,
        "note: `shellcheck` is not on PATH, so the rule ShellCheck is skipped\n",
      ]);
      expect(stdout).toContain("HereDocCommands");
      expect(stdout).not.toContain("MeaninglessLintDirective");
    }
  });
});
