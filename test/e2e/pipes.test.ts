import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { BIN, wdlLint } from "../command.js";
import { folderWith } from "../folder.js";

// Its diff is several times as long as a pipe.
const UNTIDY = `version 1.1\nworkflow w {\n${`String a="${"a".repeat(60)}"\n`.repeat(3000)}}\n`;

function checkThrough(cwd: string, plumbing: string) {
  const script = `"$0" "$1" format --check ${plumbing}; exit "\${PIPESTATUS[0]}"`;
  const options = { cwd, encoding: "utf8" } as const;
  return spawnSync("bash", ["-c", script, process.execPath, BIN], options);
}

it("keeps results and problems in order where they share a pipe", () => {
  const cwd = folderWith({ "a.wdl": UNTIDY });
  const { stdout, stderr } = wdlLint(cwd, ["format", "--check"]);
  // Bash reads a byte at a time, so the pipe fills.
  const joined = checkThrough(cwd, `2>&1 | while IFS= read -r line; do echo "$line"; done`).stdout;
  expect(joined.indexOf(stderr)).toBe(stdout.length);
  expect(joined).toHaveLength(stdout.length + stderr.length);
});

it.each(["| head -n 1", "2>&1 | head -n 1"])("keeps its verdict after `%s`", (plumbing) => {
  const { status, stdout, stderr } = checkThrough(folderWith({ "a.wdl": UNTIDY }), plumbing);
  expect({ status, stdout }).toEqual({ status: 1, stdout: "--- a.wdl\n" });
  expect(stderr).not.toContain("EPIPE");
});
