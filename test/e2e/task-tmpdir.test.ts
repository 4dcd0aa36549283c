import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { wdlLint } from "../command.js";
import { folderWith } from "../folder.js";

/** A plugin's back end, which knows nothing of TMPDIR and starts the command from another Bash. */
const PLUGIN = `
import { spawnSync } from "node:child_process";
const run = async ({ directory, environment }) => ({
  code: spawnSync(
    "bash",
    ["--norc", "-c", 'cd "$0/work" && exec bash ../command > ../stdout 2> ../stderr', directory],
    { env: { ...process.env, ...environment } },
  ).status,
});
const create = (context) => {
  if ("dialect" in context || Object.keys(context.settings).length > 0) throw new Error("unknown");
  return { width: 1, reserve: async () => ({ allotment: { cpu: 1, memory: 1, gpus: [] }, run }) };
};
export default {
  meta: { name: "other" },
  backends: { other: { description: "another", load: async () => ({ default: create }) } },
};`;

const LONG = "long-".repeat(25);

describe.each(["local", "other"])("on the back end `%s`, TMPDIR", (backend) => {
  function run(script: string, { declarations = "", parent = LONG } = {}) {
    const cwd = folderWith({
      "a.wdl": `version 1.2
task t {
  ${declarations}
  command <<< set -eu; ${script} >>>
  output { String said = read_string(stdout()) }
  requirements { max_retries: 1 }
}`,
      "plugin.mjs": PLUGIN,
      ".wdllintrc": '{ plugins: ["@wdl-lint/engine", ./plugin.mjs], run: { dialect: cromwell } }',
      [`${LONG}/mine`]: "",
    });
    const args = ["run", "a.wdl", "--backend", backend, "-o", "it's $(out) `x`"];
    const { stdout, stderr } = wdlLint(cwd, args, { env: { TMPDIR: join(cwd, parent) } });
    expect(stdout, stderr).not.toBe("");
    return { cwd, said: JSON.parse(stdout)["t.said"] };
  }

  it("is an empty folder in the user's TMPDIR, and is removed afterward", () => {
    const { cwd, said } = run('cd "$TMPDIR"; echo "$TMPDIR"; pwd -P; echo *');
    const [path, real, content] = said.split("\n");
    expect([dirname(real), content]).toEqual([join(cwd, LONG), "*"]);
    expect(readdirSync(dirname(path))).not.toContain(path.split("/").at(-1));
    expect(readdirSync(join(cwd, LONG))).toEqual(["mine"]);
  });

  it("is new for each attempt", () => {
    const script = 'echo "$TMPDIR" >> ../../seen; [[ $PWD = */1/work ]]; cat ../../seen';
    expect(new Set(run(script).said.split("\n")).size).toBe(2);
  });

  it("is short enough for the sockets of Python's multiprocessing", () => {
    const python = "import multiprocessing as m; print(m.Manager().list([1]))";
    expect(run(`python3 -c '${python}'`).said).toBe("[1]");
  });

  it("keeps a file that the command leaves, which may be an output", () => {
    const { said } = run('echo kept > "$TMPDIR/f"; echo "$TMPDIR/f"');
    onTestFinished(() => rmSync(dirname(said)));
    expect(readFileSync(said, "utf8")).toBe("kept\n");
  });

  it("is in /tmp when the user's TMPDIR does not exist", () => {
    const { said } = run('cd "$TMPDIR"; pwd', { parent: "absent" });
    expect([dirname(said), existsSync(said)]).toEqual(["/tmp", false]);
  });

  it("is the task's own, if it declares one", () =>
    expect(run('echo "$TMPDIR"', { declarations: 'env String TMPDIR = "."' }).said).toBe("."));
});
