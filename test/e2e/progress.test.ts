import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { BIN, isInstalled } from "../command.js";
import { folderWith } from "../folder.js";
import { declaring } from "../marked-rules.js";

const CLEAR = "\r\x1b[K";

/** Blocks the process as a large repository does, so that no timer can fire. */
const block = (milliseconds: number) =>
  `Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${milliseconds})`;

const BLOCKING = `create() { ${block(400)}; }`;

function screenOf(rule: string, args: string, env = {}) {
  const meta = `meta: { description: "", check: true, messages: {} }`;
  const cwd = folderWith({
    "x.mjs": `export default { meta: { name: "x" }, rules: { Slow: { ${meta}, ${rule} } } };`,
    "slow.yaml": "plugins: [./x.mjs]\nrules: { x/Slow: on }",
    ...Object.fromEntries([..."abcd"].map((name) => [`${name}.wdl`, declaring("myName")])),
  });
  return spawnSync("script", ["-qec", `"$NODE" "$BIN" -c slow.yaml ${args}`, "/dev/null"], {
    cwd,
    env: { ...process.env, TERM: "xterm", NO_COLOR: "1", NODE: process.execPath, BIN, ...env },
    encoding: "utf8",
  }).stdout;
}

describe.runIf(isInstalled("script"))("progress at a terminal", () => {
  it.each([
    ["lint --only-rule x/Slow,SnakeCase", "warning[SnakeCase]"],
    ["check", "note: no findings in 4 files"],
    ["config init --infer", "note: wrote .wdllintrc"],
  ])("is shown during the synchronous work of `%s`, and cleared", (command, next) => {
    const screen = screenOf(BLOCKING, command);
    expect(screen).toMatch(/\rLinting file 4 of 4 \(\d+ s\)/);
    expect(screen.split(CLEAR).at(-1).slice(0, next.length)).toBe(next);
  });

  it("is shown while a rule waits", () => {
    const rule = "finish: () => new Promise((done) => setTimeout(done, 1400))";
    expect(screenOf(rule, "lint")).toMatch(/\rRunning x\/Slow \(\d+ s\)/);
  });

  it("is cleared before a plugin prints, and before its failure is reported", () => {
    const rule = `${BLOCKING}, review() { console.log("hello"); throw new Error("no"); }`;
    expect(screenOf(rule, "lint")).toContain(`${CLEAR}hello\r\nerror: `);
    expect(screenOf(`${BLOCKING}, review() { throw 1; }`, "lint")).toContain(`${CLEAR}error: `);
  });

  it.each([
    ["--quiet", {}],
    ["", { TERM: "dumb" }],
    ["2>&1 | cat", {}],
  ])("is not shown for `%s` with %j", (args, env) => {
    const screen = screenOf(BLOCKING, `lint --rule SnakeCase=error ${args}`, env);
    expect(screen).toContain("error[SnakeCase]");
    expect(screen).not.toContain("\x1b");
  });

  it("is not shown in the first second", () => {
    // The clock stands still, so the test does not depend on the speed of the machine.
    const rule = `[(performance.now = () => 0, "create")]() { ${block(100)}; }`;
    expect(screenOf(rule, "check --only-rule x/Slow")).toBe(
      "note: no findings of x/Slow in 4 files\r\n",
    );
  });
});
