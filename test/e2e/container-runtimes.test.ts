import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { hasApptainer, startApptainer } from "../apptainer.js";
import { BIN } from "../command.js";
import { hasDocker, NOBODY, startDocker } from "../docker.js";
import { ENGINE, engine, eventually, exampleOutputs, jsonOf, start } from "../engine.js";
import { folderWith } from "../folder.js";
import { IMAGE } from "../podman.js";

/** A scatter of one task, and a config with this back end. */
function project(
  image: string,
  backend,
  script: string,
  { runtime = "", count = 1, run = {} } = {},
) {
  return folderWith({
    "a.wdl": `version 1.1
task step {
  input { File? given }
  command <<< ${script} >>>
  output { String said = read_string(stdout()) }
  runtime { container: "${image}" ${runtime} }
}
workflow w {
  input { File? given }
  scatter (i in range(${count})) { call step { input: given } }
  output { Array[String] said = step.said }
}`,
    "given.txt": "mine",
    ".wdllintrc": JSON.stringify({ run: { ...run, backends: { default: backend } } }),
  });
}

const RUN = ["run", "a.wdl", "given=given.txt"];
const CROMWELL = { run: { dialect: "cromwell" } };

const workOf = (cwd: string) => join(cwd, "out/runs/w/_latest/calls/step-0/attempts/0/work");

function said({ stdout, stderr }) {
  expect(stdout, stderr).not.toBe("");
  return JSON.parse(stdout)["w.said"];
}

/** Runs the engine as an ordinary user, who can still read this project wherever it is. */
function startAsNobody(cwd: string) {
  chownSync(cwd, NOBODY, NOBODY);
  const child = spawn(
    "setpriv",
    [
      ...[`--reuid=${NOBODY}`, `--regid=${NOBODY}`, "--clear-groups"],
      ...["--inh-caps=+dac_read_search", "--ambient-caps=+dac_read_search"],
      ...["--securebits=+no_setuid_fixup", process.execPath, BIN, ...ENGINE, ...RUN],
    ],
    { cwd, env: { ...process.env, HOME: cwd, XDG_CACHE_HOME: cwd, XDG_CONFIG_HOME: cwd } },
  );
  onTestFinished(() => void child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (text) => (output[name] += text));
  return { child, ended: once(child, "close").then(() => output) };
}

const notNobodys = (cwd: string) =>
  execFileSync("find", ["out", "!", "-user", `${NOBODY}`], { cwd, encoding: "utf8" });

/** What every runtime has to do. */
function itRunsTasks(make: (script: string, options?: object) => string) {
  it("runs a task in its image, with read-only inputs", () => {
    const cwd = make(`test -e /inside || exit; echo more >> "~{given}" || cat "~{given}"`);
    expect(said(engine(cwd, ...RUN))).toEqual(["mine"]);
  });

  it("fails a task when one of its processes is killed for lack of memory", () => {
    const cwd = make("head -c 200M /dev/zero | tail; true", { runtime: 'memory: "32 MiB"' });
    expect(engine(cwd, ...RUN)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("ran out of memory, having asked for 32 MiB"),
    });
  });

  it("does not mistake exit code 137 for a lack of memory", () =>
    expect(engine(make("exit 137", { runtime: 'memory: "32 MiB"' }), ...RUN).stderr).toContain(
      "ended with exit code 137",
    ));

  it("gives each attempt an empty TMPDIR with a short path", () => {
    const cwd = make(`set -eu; cd "$TMPDIR"; echo "$TMPDIR" *; touch left`, { count: 2 });
    const lines = said(engine(cwd, ...RUN));
    expect(lines).toEqual(Array(2).fill(expect.stringMatching(/^\/tmp\/wdl-\w+ \*$/)));
    expect(lines[0]).not.toBe(lines[1]);
  });

  it.each(["SIGINT", "SIGKILL"])("ends the container after %s", async (signal) => {
    const cwd = make("trap '' TERM; touch begun; sleep 600");
    const { child, ended } = start(cwd, ...RUN);
    await eventually(() => readdirSync(workOf(cwd))).toEqual(["begun"]);
    child.kill(signal);
    await ended;
    // The script on the host removes this folder once the runtime has ended.
    await eventually(() => existsSync(join(workOf(cwd), "../scratch"))).toBe(false);
  });
}

describe.runIf(hasDocker)("Docker", () => {
  let host;
  beforeAll(async () => void (host = await startDocker()), 120_000);
  afterEach(() => eventually(host.containers).toEqual([]), 60_000);
  afterAll(() => host?.stop(), 60_000);
  const make = (script: string, options?: object, settings = {}) =>
    project(IMAGE, { type: "docker", ...settings }, script, options);

  itRunsTasks(make);

  it("gives the example's outputs, and is found by `auto`", () => {
    const cwd = folderWith();
    expect(exampleOutputs(cwd, "--backend=local")).toEqual(exampleOutputs(cwd));
    expect(jsonOf(cwd, "runs", "show").tasks).toMatchObject(Array(3).fill({ container: IMAGE }));
  });

  it("gives a task no more than the daemon has, whatever the config says", () => {
    const [cpu, memory] = host.docker("info", "--format={{.NCPU}} {{.MemTotal}}").split(" ");
    const script = "cd /sys/fs/cgroup; cat memory.max || cat memory/memory.limit_in_bytes";
    const runtime = `cpu: ${Number(cpu) + 1} memory: "50 TiB"`;
    const result = engine(make(script, { runtime }, { cpu: 9999, memory: "99 TiB" }), ...RUN);
    expect(said(result)).toEqual([memory]);
    expect(result.stderr).toContain(`only ${cpu} CPU`);
  });

  it("runs no more at once than the daemon has CPUs for", () => {
    const runtime = `cpu: ${host.docker("info", "--format={{.NCPU}}")}`;
    const script = "echo $EPOCHREALTIME; sleep 1; echo $EPOCHREALTIME";
    const spans = said(engine(make(script, { runtime, count: 2 }, { cpu: 9999 }), ...RUN));
    const [first, second] = spans.sort().map((span) => span.split("\n").map(Number));
    expect(second[0]).toBeGreaterThan(first[1]);
  });

  it.each([
    [{}, {}, NOBODY],
    [{ run_as_root: true }, {}, 0],
    [{}, CROMWELL, 0],
    [{ run_as_root: false }, CROMWELL, NOBODY],
  ])("with %j and %j runs as %i, and the user owns the files", async (settings, options, uid) => {
    const script = `id -u; mkdir -m 700 d; touch d/f; ln -s "~{given}" link`;
    const cwd = make(script, options, settings);
    expect(said(await startAsNobody(cwd).ended)).toEqual([`${uid}`]);
    expect(notNobodys(cwd)).toBe("");
    expect(statSync(join(cwd, "given.txt")).uid).toBe(0);
  });

  it.each(["the engine", "the container"])("gives files back when %s is killed", async (victim) => {
    const cwd = make("mkdir /data && touch begun; sleep 600", CROMWELL);
    const { child, ended } = startAsNobody(cwd);
    await eventually(() => statSync(join(workOf(cwd), "begun")).uid).toBe(0);
    if (victim === "the engine") child.kill("SIGKILL");
    else host.docker("kill", ...host.containers());
    await ended;
    await eventually(() => notNobodys(cwd)).toBe("");
  });

  it("warns when the files cannot be given back", async () => {
    const cwd = make("touch f", CROMWELL, { extra_container_args: ["--cap-drop=CHOWN"] });
    expect((await startAsNobody(cwd).ended).stderr).toContain("left files that you do not own");
  });
});

describe.runIf(hasApptainer)("Apptainer", () => {
  let host, sandbox;
  beforeAll(() => {
    host = startApptainer();
    sandbox = host.sandboxFor(NOBODY);
  }, 120_000);
  afterAll(() => host?.stop());

  itRunsTasks((script, options) =>
    project(host.image, { type: "apptainer", ...host.settings }, script, options),
  );

  const asUser = (options: object, settings = {}) =>
    project(sandbox, { type: "apptainer", ...settings }, "mkdir -p /data; id -u; touch f", options);

  it.each([
    [{}, NOBODY],
    [CROMWELL, 0],
  ])("with %j runs an ordinary user's task as %i", async (options, uid) => {
    const cwd = asUser(options);
    expect(said(await startAsNobody(cwd).ended)).toEqual([`${uid}`]);
    expect(notNobodys(cwd)).toBe("");
  });

  it.each([
    [{}, /warning: .*cannot run as root here: not allowed; it runs as your user[^]*completed/],
    [{ run_as_root: true }, /RunFailed.*cannot run as root here: not allowed/],
  ])("with %j says so where `--fakeroot` is refused", async (settings, message) => {
    const cwd = asUser(CROMWELL, settings);
    const script = `#!/bin/sh
case "$*" in *--fakeroot*) echo "FATAL: not allowed" >&2; exit 255 ;; esac
PATH=\${PATH#*:} exec apptainer "$@"`;
    writeFileSync(join(cwd, "apptainer"), script, { mode: 0o755 });
    const path = process.env.PATH;
    process.env.PATH = `${cwd}:${path}`;
    const { ended } = startAsNobody(cwd);
    process.env.PATH = path;
    expect((await ended).stderr).toMatch(message);
  });
});
