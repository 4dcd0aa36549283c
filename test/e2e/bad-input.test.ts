import { execFileSync } from "node:child_process";
import { symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { findings, wdlLint } from "../command.js";
import { folderWith } from "../folder.js";

const TEXT = '# café\nversion 1.0\nworkflow w {\n\tString s = "é\u2019" + nope\n}\n';

describe("a file as people save it", () => {
  it.each([
    ["with a byte-order mark", `\ufeff${TEXT}`],
    ["with CRLF", TEXT.replaceAll("\n", "\r\n")],
    ["with CR", TEXT.replaceAll("\n", "\r")],
    ["in UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
    ["in big-endian UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
    ["in UTF-16 without a mark", Buffer.from(TEXT, "utf16le")],
    ["in Windows-1252", Buffer.from(TEXT.replace("\u2019", "\x92"), "latin1")],
  ])("gives its clean twin's report %s", (_, content) => {
    const clean = wdlLint(folderWith({ "a.wdl": TEXT }), ["check"]);
    expect(clean.stdout).toContain("a.wdl:4:20");
    expect(wdlLint(folderWith({ "a.wdl": content }), ["check"])).toEqual(clean);
    expect(
      wdlLint(folderWith(), ["check", "--stdin", "--stdin-filename", "a.wdl"], { input: content }),
    ).toEqual(clean);
  });
});

describe("what is no WDL file", () => {
  it("gets a message each, and the other files are still checked", () => {
    const cwd = folderWith({
      "binary.wdl": Buffer.from([0x1f, 0x8b, 8, 0, 0]),
      "huge.wdl": "",
      "text.wdl": TEXT,
    });
    truncateSync(join(cwd, "huge.wdl"), 1 << 30);
    symlinkSync("loop.wdl", join(cwd, "loop.wdl"));
    symlinkSync("nowhere", join(cwd, "dangling.wdl"));
    execFileSync("mkfifo", [join(cwd, "pipe.wdl")]);
    const { status, stdout } = wdlLint(cwd, ["check", "-m", "one-line"]);
    expect(status).toBe(1);
    expect(
      stdout
        .split("\n")
        .map((line) => line.replace(/:1:1: error\[UnreadableFile\]: this file/, "")),
    ).toEqual([
      "binary.wdl holds binary data, not text",
      "dangling.wdl does not exist",
      "huge.wdl is larger than 16 MiB, which is the limit",
      "loop.wdl is a symbolic link that leads back to itself",
      "pipe.wdl is not a regular file",
      expect.stringContaining("text.wdl:4:20: error[UnknownName]"),
      "",
    ]);
  });

  it("may be empty", () => {
    expect(findings(folderWith({ "a.wdl": "" }), ["check"])).toEqual([
      "a.wdl:1:1 warning EmptyDefinition",
    ]);
  });
});
