import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { describe, expect, it } from "vitest";
import { isInstalled } from "../../test/command.js";
import { folderWith } from "../../test/folder.js";
import { toyLinter } from "./toy-plugin.js";

const wdlFiles = (...names: string[]) =>
  Object.fromEntries(names.map((name) => [name, "workflow w {}"]));

async function found(cwd: string, patterns = ["."], options = {}) {
  const { results, notices } = await toyLinter(cwd, options).lintFiles(patterns);
  return { files: results.map(({ filePath }) => relative(cwd, filePath)), notices };
}

describe("finding files", () => {
  const TREE = {
    ...wdlFiles("a.wdl", "b/c.wdl", "b/d/e.wdl", "[x] é.wdl", "node_modules/n.wdl"),
    "b/notes.txt": "",
  };

  it("leaves out the runs of an output folder", async () => {
    const files = wdlFiles("runs/a.wdl", "out/runs/w/copy.wdl", "out/b.wdl");
    const cwd = folderWith({ ...files, "out/sprocket.db": "" });
    expect((await found(cwd)).files).toEqual(["out/b.wdl", "runs/a.wdl"]);
  });

  it.each([
    [["."], ["[x] é.wdl", "a.wdl", "b/c.wdl", "b/d/e.wdl"]],
    [
      ["b", "b/c.wdl"],
      ["b/c.wdl", "b/d/e.wdl"],
    ],
    [["b/*.wdl"], ["b/c.wdl"]],
    [["**/{a,e}.wdl"], ["a.wdl", "b/d/e.wdl"]],
    [["b/d*"], ["b/d/e.wdl"]],
    [
      ["[x] é.wdl", "b/notes.txt"],
      ["[x] é.wdl", "b/notes.txt"],
    ],
  ])("takes %j", async (patterns, files) => {
    expect(await found(folderWith(TREE), patterns)).toEqual({ files, notices: [] });
  });

  it("names each path that matches nothing, and goes on", async () => {
    const { files, notices } = await found(folderWith({ ...TREE, "empty/a.txt": "" }), [
      "gone",
      "z*.wdl",
      "empty",
      "a.wdl",
    ]);
    expect(files).toEqual(["a.wdl"]);
    expect(notices.map(({ message, isFailure }) => isFailure && message)).toEqual([
      "`gone` does not exist",
      "no WDL file matches `z*.wdl`",
      "there is no WDL file in `empty`",
    ]);
  });

  it("follows links to folders, but not in a circle", async () => {
    const cwd = folderWith(wdlFiles("here/a.wdl", "there/b.wdl"));
    symlinkSync("../there", join(cwd, "here/link"));
    symlinkSync(".", join(cwd, "here/loop"));
    const { files, notices } = await found(cwd, ["here"]);
    expect(files).toEqual(["here/a.wdl", "here/link/b.wdl"]);
    expect(notices).toEqual([
      { message: expect.stringContaining("`here/loop` is not followed"), isFailure: false },
    ]);
  });
});

describe("ignoring", () => {
  it.skipIf(!isInstalled("git"))("agrees with git", async () => {
    const cwd = folderWith({
      ...wdlFiles(
        "a.wdl",
        "top.wdl",
        "x.tmp.wdl",
        "keep.tmp.wdl",
        "A.TMP.wdl",
        "build/a.wdl",
        "build/keep.wdl",
      ),
      ...wdlFiles(
        "sub/top.wdl",
        "sub/y.tmp.wdl",
        "sub/own.wdl",
        "sub/build/a.wdl",
        "sub/build/z.tmp.wdl",
        "own.wdl",
      ),
      ".gitignore":
        "# note\r\n*.tmp.wdl\r\n!keep.tmp.wdl\r\n/top.wdl\r\nbuild/\r\n!build/keep.wdl\r\n",
      "sub/.gitignore": "own.wdl\n!y.tmp.wdl\n!build/\n",
    });
    execFileSync("git", ["init", "--quiet"], { cwd });
    const listed = execFileSync(
      "git",
      ["ls-files", "--others", "--exclude-per-directory=.gitignore", "*.wdl"],
      { cwd },
    );
    expect((await found(cwd)).files).toEqual(String(listed).trim().split("\n").sort());
  });

  it("reads all three files and the config, from parent folders too", async () => {
    const root = folderWith({
      ...wdlFiles("in/a.wdl", "in/b.wdl", "in/c.wdl", "in/d.wdl", "in/vendor/e.wdl"),
      ".gitignore": "a.wdl\nd.wdl",
      ".sprocketignore": "in/b.wdl",
      ".wdllintignore": "c.wdl\n!d.wdl",
      ".wdllintrc": 'ignores: ["in/vendor/**"]',
    });
    expect((await found(join(root, "in"))).files).toEqual(["d.wdl"]);
    expect((await found(join(root, "in"), ["."], { ignore: false })).files).toHaveLength(5);
  });

  it("does not carry a .gitignore into another repository", async () => {
    const cwd = folderWith({ ...wdlFiles("repo/a.wdl"), ".gitignore": "*", "repo/.git/HEAD": "" });
    expect((await found(join(cwd, "repo"))).files).toEqual(["a.wdl"]);
  });

  it("holds for a file that is named, and says so", async () => {
    const { files, notices } = await found(
      folderWith({ ...wdlFiles("old/a.wdl"), ".wdllintignore": "old" }),
      ["old/a.wdl"],
    );
    expect(files).toEqual([]);
    expect(notices).toEqual([
      { message: expect.stringContaining(".wdllintignore ignores it"), isFailure: false },
    ]);
  });
});
