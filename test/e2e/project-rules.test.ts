import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { findings, wdlLint } from "../command.js";
import { editorWith, eventually } from "../editor.js";
import { folderWith } from "../folder.js";

const CONFIG = "extends: essential\nrules: { UnusedDefinition: on }\n";
const calling = (task: string) =>
  `version 1.1\nimport "../tasks/lib.wdl"\nworkflow w { call lib.${task} }\n`;
const FILES = {
  ".wdllintrc": CONFIG,
  "tasks/lib.wdl": "version 1.1\ntask used { command <<< >>> }\ntask spare { command <<< >>> }\n",
  "flows/main.wdl": calling("used"),
};
const SPARE = ["tasks/lib.wdl:3:6 warning UnusedDefinition"];

describe("a project-wide rule", () => {
  it("gives the same findings for one file, for all files and for standard input", () => {
    const cwd = folderWith(FILES);
    expect(findings(cwd, [])).toEqual(SPARE);
    expect(findings(cwd, ["tasks/lib.wdl"])).toEqual(SPARE);
    expect(findings(cwd, ["flows/main.wdl"])).toEqual([]);
    expect(findings(join(cwd, "tasks"), [])).toEqual(["lib.wdl:3:6 warning UnusedDefinition"]);
    const input = FILES["tasks/lib.wdl"];
    expect(findings(cwd, ["--stdin", "--stdin-filename", "tasks/lib.wdl"], { input })).toEqual(
      SPARE,
    );
  });

  it("sees the files in which it is off, anywhere in the repository", () => {
    const cwd = folderWith({
      ...FILES,
      ".git/HEAD": "",
      ".wdllintrc": "extends: essential",
      "tasks/.wdllintrc": CONFIG,
    });
    expect(findings(cwd, ["tasks"])).toEqual(SPARE);
    expect(findings(cwd, [])).toEqual(SPARE);
  });

  it("is not served from the cache after any file changes, appears or disappears", () => {
    const cwd = folderWith(FILES);
    const args = ["tasks/lib.wdl", "--cache", "--cache-location", folderWith()];
    const isCached = () => !wdlLint(cwd, [...args, "--timing"]).stderr.includes("UnusedDefinition");
    expect(findings(cwd, args)).toEqual(SPARE);
    expect(isCached()).toBe(true);
    expect(findings(cwd, args)).toEqual(SPARE);
    writeFileSync(join(cwd, "flows/other.wdl"), calling("spare"));
    expect(findings(cwd, args)).toEqual([]);
    writeFileSync(join(cwd, "flows/other.wdl"), calling("used"));
    expect(findings(cwd, args)).toEqual(SPARE);
    for (const name of ["main", "other"]) rmSync(join(cwd, `flows/${name}.wdl`));
    expect(findings(cwd, args)).toHaveLength(2);
  });

  it("follows unsaved and new files in the editor", async () => {
    const editor = await editorWith(FILES);
    const shown = () => editor.findings("tasks/lib.wdl");
    await editor.open("tasks/lib.wdl");
    await eventually(shown).toEqual(["UnusedDefinition spare"]);
    await editor.replace("flows/main.wdl", "used", "spare");
    await eventually(shown).toEqual(["UnusedDefinition used"]);
    writeFileSync(join(editor.folder, "flows/new.wdl"), calling("used"));
    await eventually(shown).toEqual([]);
  });

  it("of a plugin gets one context for each file, with that file's options", () => {
    const cwd = folderWith({
      ...FILES,
      "broken.wdl": "version 1.1 task {",
      "vendor/ignored.wdl": "version 1.1",
      ".wdllintrc": `extends: essential
plugins: [./p.mjs]
ignores: [vendor]
rules: { p/Seen: on }
overrides: [{ files: [flows], rules: { p/Seen: [off, { mark: "!" }] } }]`,
      "p.mjs": `export default { meta: { name: "p" }, rules: { Seen: {
        meta: { description: "", project: true, options: { mark: { default: "" } }, messages: { seen: "{{all}}" } },
        finish(contexts) {
          const all = contexts.map(({ model, options }) => model.path.split("/").at(-1) + options.mark).join();
          for (const { source, report } of contexts) report({ at: source.tree, messageId: "seen", data: { all } });
        } } } };`,
    });
    for (const path of [".", "tasks/lib.wdl"]) {
      const lines = wdlLint(cwd, [path, "-m", "one-line"]).stdout.split("\n");
      expect(lines.filter((line) => line.includes("p/Seen"))).toEqual([
        "tasks/lib.wdl:1:1: warning[p/Seen]: broken.wdl,main.wdl!,lib.wdl",
      ]);
    }
  });

  it("is not turned on by --all-lint-rules", () => {
    const cwd = folderWith({ ...FILES, ".wdllintrc": "" });
    expect(findings(cwd, ["--all-lint-rules"]).join()).not.toContain("UnusedDefinition");
  });
});
