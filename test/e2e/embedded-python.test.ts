import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { findings, ROOT, wdlLint } from "../command.js";
import { editorWith, eventually } from "../editor.js";
import { folderWith } from "../folder.js";

const CONFIG = { ".wdllintrc": "extends: [essential]" };

const task = (code: string) =>
  `version 1.1\ntask t {\ncommand <<<\npython3 <<CODE\n${code}\nCODE\n>>>\n}\n`;

const UNDEFINED = task("print(depth)");

/** Preloaded into a process, it records the id of each checker that the process starts. */
const SPY = `
const childProcess = require("node:child_process");
const { spawn } = childProcess;
childProcess.spawn = (program, args, options) => {
  const child = spawn(program, args, options);
  if (/python-checker/.test(args[0])) require("node:fs").appendFileSync(__dirname + "/pids", child.pid + " ");
  return child;
};`;

function spy() {
  const folder = folderWith({ "spy.cjs": SPY, pids: "" });
  return {
    env: { NODE_OPTIONS: `--require ${JSON.stringify(join(folder, "spy.cjs"))}` },
    pids: () => (readFileSync(join(folder, "pids"), "utf8").match(/\d+/g) ?? []).map(Number),
  };
}

/** An orphan that has ended stays a zombie until the system collects it. */
function isRunning(pid: number) {
  const { stdout } = spawnSync("ps", ["-o", "stat=", "-p", String(pid)], { encoding: "utf8" });
  return /^\s*[^Z\s]/.test(stdout);
}

describe("the Python checker", () => {
  it("does not start if there is no Python", () => {
    const { env, pids } = spy();
    const cwd = folderWith({ ...CONFIG, "a.wdl": UNDEFINED.replace("python3", "cat") });
    expect(findings(cwd, [], { env })).toEqual([]);
    expect(pids()).toEqual([]);
  });

  it("starts once for all files, and ends before the command does", () => {
    const { env, pids } = spy();
    const cwd = folderWith({ ...CONFIG, "a.wdl": UNDEFINED, "b.wdl": task("x = (") });
    expect(findings(cwd, [], { env })).toEqual([
      "a.wdl:5:7 warning EmbeddedPython",
      "b.wdl:5:5 error EmbeddedPython",
    ]);
    expect(pids()).toHaveLength(1);
    expect(() => process.kill(pids()[0], 0)).toThrow("ESRCH");
  });

  it("does not start for cached results", () => {
    const { env, pids } = spy();
    const cwd = folderWith({ ...CONFIG, "a.wdl": UNDEFINED });
    const first = wdlLint(cwd, ["--cache"], { env });
    expect(first.stdout).toContain("`depth` is not defined");
    expect(wdlLint(cwd, ["--cache"], { env })).toEqual(first);
    expect(pids()).toHaveLength(1);
  });

  it.each([
    ["nested too deeply", `x = ${"(".repeat(20_000)}1${")".repeat(20_000)}`],
    ["longer than 100000 characters", "x = 1\n".repeat(20_000)],
  ])("skips a program that is %s, and checks the next one", (reason, code) => {
    const cwd = folderWith({ ...CONFIG, "a.wdl": task(code), "b.wdl": UNDEFINED });
    const { stdout, stderr } = wdlLint(cwd, []);
    expect(stderr).toMatch(new RegExp(`^.*a\\.wdl:5 is not checked: .*${reason}\\n$`));
    expect(stdout).toContain("`depth` is not defined");
  });

  it("lets the other rules report if Ruff is missing", () => {
    const project = folderWith({ ...CONFIG, "a.wdl": `${UNDEFINED}workflow w { Int n = [] }\n` });
    const packages = { "wdl-lint": "cli", "@wdl-lint/rules": "rules" };
    for (const [name, folder] of Object.entries(packages))
      for (const entry of ["package.json", "dist"])
        cpSync(join(ROOT, folder, entry), join(project, "node_modules", name, entry), {
          recursive: true,
        });
    rmSync(join(project, "node_modules/@wdl-lint/rules/dist/ruff_wasm_bg.wasm"));
    const bin = join(project, "node_modules/wdl-lint/dist/bin.cjs");
    const options = { cwd: project, encoding: "utf8" } as const;
    const { stdout, stderr } = spawnSync(process.execPath, [bin, "a.wdl"], options);
    expect(stderr).toMatch(/^.*Python code is not checked: Ruff could not be loaded.*\n$/);
    expect(stdout).toContain("TypeMismatch");
  });

  it("serves a program that uses the library, and ends before it", () => {
    const { env, pids } = spy();
    const program = `
      import { createLinter } from ${JSON.stringify(pathToFileURL(join(ROOT, "suite/index.js")))};
      const lint = async (text) => (await createLinter().lintText(text)).messages[0].ruleId;
      console.log(...(await Promise.all(${JSON.stringify([UNDEFINED, task("1 + 'a'")])}.map(lint))));
      console.log(await lint(${JSON.stringify(task("x = ("))}));`;
    const cwd = folderWith({ ...CONFIG, "program.mjs": program });
    const options = { cwd, env: { ...process.env, ...env }, encoding: "utf8" } as const;
    const { stdout } = spawnSync(process.execPath, ["program.mjs"], options);
    expect(stdout).toBe("EmbeddedPython EmbeddedPythonType\nEmbeddedPython\n");
    expect(pids()).toHaveLength(1);
    expect(() => process.kill(pids()[0], 0)).toThrow("ESRCH");
  });

  it("serves the language server, is replaced if it dies, and ends with the server", async () => {
    const { env, pids } = spy();
    const editor = await editorWith({ ...CONFIG, "a.wdl": UNDEFINED }, { env });
    await editor.open("a.wdl");
    await eventually(() => editor.findings("a.wdl")).toEqual(["EmbeddedPython depth"]);
    const [first] = pids();
    process.kill(first, "SIGKILL");
    await eventually(() => isRunning(first)).toBe(false);
    await editor.replace("a.wdl", "depth", "width");
    await eventually(() => editor.findings("a.wdl")).toEqual(["EmbeddedPython width"]);
    editor.server.kill("SIGKILL");
    await eventually(() => pids().filter(isRunning)).toEqual([]);
  });
});
