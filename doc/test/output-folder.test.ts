import { existsSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { folderWith } from "../../test/folder.js";
import { OutputFolder } from "../src/site/output-folder.js";
import { filesIn } from "./site.js";

const MARKER = ".wdl-lint-site.json";

function publish(path: string, files: Record<string, string>) {
  const entries = Object.entries(files).map(([name, text]) => [name, Buffer.from(text)] as const);
  new OutputFolder(path, "site").publish(new Map(entries));
}

describe("the output folder", () => {
  it("loses only the files of the last site", () => {
    const path = folderWith({ ".git/HEAD": "", CNAME: "" });
    publish(path, { "a.html": "1", "same.html": "1", "old/deep/b.html": "", "mixed/c.html": "" });
    writeFileSync(join(path, "mixed/mine.txt"), "");
    const { ino } = statSync(join(path, "same.html"));
    publish(path, { "a.html": "2", "same.html": "1" });
    expect(filesIn(path)).toEqual([
      ".git/HEAD",
      MARKER,
      "CNAME",
      "a.html",
      "mixed/mine.txt",
      "same.html",
    ]);
    expect(existsSync(join(path, "old"))).toBe(false);
    expect(readFileSync(join(path, "a.html"), "utf8")).toBe("2");
    expect(statSync(join(path, "same.html")).ino).toBe(ino);
    expect(JSON.parse(readFileSync(join(path, MARKER), "utf8"))).toEqual({
      format: 1,
      files: ["a.html", "same.html"],
    });
  });

  it.each([
    ["another's", { "guide.md": "" }, /did not make it/],
    ["a later release's", { [MARKER]: '{ "format": 2 }' }, /later release/],
    ["damaged", { [MARKER]: "{" }, /damaged/],
    ["claiming what lies outside", { [MARKER]: '{ "format": 1, "files": ["../x"] }' }, /damaged/],
    ["claiming git's files", { [MARKER]: '{ "format": 1, "files": [".git/HEAD"] }' }, /damaged/],
    [
      "with a user's page",
      { [MARKER]: '{ "format": 1, "files": [] }', "a.html": "" },
      /in the site's way/,
    ],
  ])("is left alone if it is %s", (_, files, message) => {
    const path = folderWith(files);
    expect(() => publish(path, { "a.html": "new" })).toThrow(message);
    const left = filesIn(path).map((name) => [name, readFileSync(join(path, name), "utf8")]);
    expect(Object.fromEntries(left)).toEqual(files);
  });

  it("neither writes nor removes through a symbolic link", () => {
    const [path, elsewhere] = [folderWith(), folderWith({ "b.html": "mine" })];
    publish(path, { "sub/b.html": "" });
    rmSync(join(path, "sub"), { recursive: true });
    symlinkSync(elsewhere, join(path, "sub"));
    expect(() => publish(path, { "sub/b.html": "new" })).toThrow(/in the site's way/);
    publish(path, { "a.html": "" });
    expect(readFileSync(join(elsewhere, "b.html"), "utf8")).toBe("mine");
  });

  it("is still known after a run that failed half way", () => {
    const path = folderWith();
    publish(path, { "a.html": "1" });
    expect(() => publish(path, { "b.html": "", [`new/${"x".repeat(300)}`]: "" })).toThrow(
      /`site` cannot be written: name too long/,
    );
    publish(path, { "c.html": "" });
    expect(filesIn(path)).toEqual([MARKER, "c.html"]);
  });
});
