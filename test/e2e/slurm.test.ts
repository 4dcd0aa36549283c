import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { hasApptainer, startApptainer } from "../apptainer.js";
import { engine, eventually, exampleOutputs, isAlive, jsonOf, start } from "../engine.js";
import { folderWith } from "../folder.js";
import { hasPodman, IMAGE, startPodman } from "../podman.js";
import { hasSlurm, startSlurm } from "../slurm.js";

const scatter = (count: number, script: string, runtime = "") => `version 1.1
task step {
  input { Int i }
  command <<< ${script} >>>
  output { String said = read_string(stdout()) }
  runtime { ${/memory/.test(runtime) ? "" : 'memory: "200 MiB"'} ${runtime} }
}
workflow w { scatter (i in range(${count})) { call step { input: i } } output { Array[String] said = step.said } }`;

const project = (text: string, settings = {}) => {
  const backend = { type: "slurm", interval: 0.3, ...settings };
  const config = { run: { backends: { default: backend } } };
  return folderWith({ "a.wdl": text, ".wdllintrc": JSON.stringify(config) });
};

const workOf = (cwd: string, shard = 0) =>
  join(cwd, `out/runs/w/_latest/calls/step-${shard}/attempts/0/work`);

/** It writes down its process, and goes on when it is told to. */
const WAIT = "echo $$ > pid; until [ -e go ]; do sleep 0.2; done; echo done";

async function startWaiting(cwd: string, count = 1) {
  const run = start(cwd, "run", "a.wdl");
  const pids = () =>
    Array.from({ length: count }, (_, shard) =>
      Number(readFileSync(join(workOf(cwd, shard), "pid"), "utf8")),
    );
  await eventually(() => pids().every(Boolean)).toBe(true);
  return { ...run, pids: pids() };
}

describe.runIf(hasSlurm && hasPodman)("on Slurm", { timeout: 180_000 }, () => {
  let cluster, host;
  beforeAll(async () => {
    host = startPodman();
    cluster = await startSlurm();
  }, 120_000);
  afterEach(() => expect([cluster.jobs(), host.containers()]).toEqual([[], []]));
  afterAll(async () => {
    await cluster?.stop();
    host.stop();
  }, 120_000);

  it.each([
    ["none", null],
    ["podman", IMAGE],
  ])("the example gives what it gives on the host, with the runtime %s", (runtime, container) => {
    const cwd = project("", { container_runtime: runtime });
    expect(exampleOutputs(cwd, "--backend=local")).toEqual(exampleOutputs(cwd));
    expect(jsonOf(cwd, "runs", "show").tasks).toMatchObject(Array(3).fill({ container }));
    const log = readFileSync(join(cwd, "out/runs/read_stats/_latest/output.log"), "utf8");
    expect(log.match(/is the Slurm job/g)).toHaveLength(3);
  });

  it("each job has an empty TMPDIR of its own, which is then removed", () => {
    const cwd = project(scatter(2, 'set -eu; cd "$TMPDIR"; echo "$TMPDIR" *'));
    const { stdout, stderr } = engine(cwd, "run", "a.wdl");
    expect(stdout, stderr).not.toBe("");
    const said = JSON.parse(stdout)["w.said"];
    expect(said).toEqual(Array(2).fill(expect.stringMatching(/\/wdl-\w+ \*$/)));
    expect(said[0]).not.toBe(said[1]);
    expect(existsSync(said[0].slice(0, -2))).toBe(false);
  });

  it("a task runs as root in Podman, and the user gets the files that it gave away", () => {
    const script = "touch f; chown 4321 f";
    const cwd = project(scatter(1, script, `container: "${IMAGE}"`), { run_as_root: true });
    const { status, stderr } = engine(cwd, "run", "a.wdl");
    expect(status, stderr).toBe(0);
    expect(statSync(join(workOf(cwd), "f")).uid).toBe(process.getuid());
  });

  it.runIf(hasApptainer)("a task in Apptainer is held to the memory of its job", () => {
    const { image, settings, stop } = startApptainer();
    onTestFinished(stop);
    const script = "test -e /inside && (head -c 200M /dev/zero; sleep 60) | tail; true";
    const cwd = project(scatter(1, script, `container: "${image}" memory: "150 MiB"`), settings);
    expect(engine(cwd, "run", "a.wdl").stderr).toContain("ran out of memory");
  });

  it("200 shards use both nodes, and keep to the cap", async () => {
    const cwd = project(scatter(200, "echo ~{i} $SLURMD_NODENAME"), { max_jobs: 40 });
    const lengths = [];
    const watch = setInterval(() => lengths.push(cluster.jobs().length), 300);
    const { stdout, stderr } = await start(cwd, "run", "a.wdl").ended;
    clearInterval(watch);
    expect(stdout, stderr).not.toBe("");
    const said = JSON.parse(stdout)["w.said"].map((line) => line.split(" "));
    expect(said.map(([shard]) => Number(shard))).toEqual([...Array(200).keys()]);
    expect(new Set(said.map(([, node]) => node))).toEqual(new Set(["n1", "n2"]));
    expect(Math.max(...lengths)).toBeLessThanOrEqual(40);
  });

  it("a job gets what the task and the config ask for, and odd paths stay text", () => {
    const script = `squeue -hj $SLURM_JOB_ID -o '%c %m %l %P %a %k'`;
    const runtime = 'cpu: 1.5 memory: "300 MiB" time_minutes: 7 slurm_partition: "other"';
    const settings = { account: "lab", extra_sbatch_args: ["--comment=a 'b' $c"] };
    const cwd = project(scatter(1, script, runtime), settings);
    const out = `it's "5%j" $(out)`;
    const { stdout, stderr } = engine(cwd, "run", "a.wdl", "-o", out);
    expect(stdout, stderr).toContain("2 300M 7:00 other lab a 'b' $c");
    expect(readdirSync(join(cwd, out, "runs/w/_latest/calls/step-0/attempts/0"))).toContain(
      "job.log",
    );
  });

  it.each([
    ["exit 3", "", "ended with exit code 3"],
    ["kill -9 $PPID", "", "was killed with its job, by the signal 9"],
    ["(head -c 90M /dev/zero; sleep 60) | tail", 'memory: "20 MiB"', "ran out of memory"],
    ["true", "cpu: 99", "can never be scheduled: it asks for more"],
    ["true", 'slurm_partition: "other" time_minutes: 99', "can never be scheduled"],
    ["true", 'memory: "1 TiB"', "Slurm refuses the job: Memory specification"],
    ["true", 'slurm_partition: "absent"', "Slurm refuses the job: invalid partition"],
    ["true", "gpu: true", "Slurm refuses the job: Invalid generic resource"],
  ])("`%s` with `%s` is told as what it is", (script, runtime, words) =>
    expect(engine(project(scatter(1, script, runtime)), "run", "a.wdl")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(words),
    }),
  );

  it("an outside `scancel` fails the task, and ends its container", async () => {
    const { ended } = await startWaiting(project(scatter(1, WAIT, `container: "${IMAGE}"`)));
    expect(host.containers()).toHaveLength(1);
    cluster.ask("scancel", ...cluster.jobs());
    expect((await ended).stderr).toMatch(/was canceled from outside \(Slurm job \d+\)/);
  });

  it("a time-out is named", async () => {
    const { ended } = await startWaiting(project(scatter(1, WAIT)));
    cluster.ask("scontrol", "update", `JobId=${cluster.jobs()[0]}`, "EndTime=now+1");
    expect((await ended).stderr).toContain("reached its time limit");
  });

  it("a task whose node fails is tried again", async () => {
    const script = `[[ $PWD = */1/work ]] || { ${WAIT}; }`;
    const { ended } = await startWaiting(project(scatter(1, script, "maxRetries: 1")));
    const node = `NodeName=${cluster.ask("squeue", "-ho%N")}`;
    cluster.ask("scontrol", "update", node, "State=DOWN", "Reason=test");
    const { status, stderr } = await ended;
    // A node that has answered since is back by itself.
    spawnSync("scontrol", ["update", node, "State=RESUME"]);
    await cluster.untilIdle();
    expect(stderr).toMatch(/was lost when its node failed .*; it is tried again/);
    expect(status).toBe(0);
  });

  it("a run outlasts the controller, and runs nothing twice", async () => {
    const cwd = project(scatter(2, `if [ ~{i} = 0 ]; then ${WAIT}; fi`), { max_jobs: 1 });
    const { ended, output } = await startWaiting(cwd);
    await cluster.stopController();
    writeFileSync(join(workOf(cwd), "go"), "");
    await eventually(() => output.stderr).toContain("Slurm does not tell how the jobs are");
    cluster.startController();
    const { stdout, stderr } = await ended;
    expect(JSON.parse(stdout), stderr).toEqual({ "w.said": ["done", ""] });
  });

  it("a job is submitted once the controller is back", async () => {
    await cluster.stopController();
    const { ended, output } = start(project(scatter(1, "echo once")), "run", "a.wdl");
    await eventually(() => output.stderr).toContain("Slurm takes no job for now");
    cluster.startController();
    expect(JSON.parse((await ended).stdout)).toEqual({ "w.said": ["once"] });
  });

  it("Ctrl-C leaves no process and no job, running or queued", async () => {
    const cwd = project(scatter(20, WAIT, "cpu: 4"));
    const { child, ended } = start(cwd, "run", "a.wdl");
    const pids = () =>
      Array.from({ length: 20 }, (_, shard) => join(workOf(cwd, shard), "pid"))
        .filter((path) => existsSync(path))
        .map((path) => Number(readFileSync(path, "utf8")));
    await eventually(() => [pids().filter(Boolean).length, cluster.jobs().length]).toEqual([4, 20]);
    child.kill("SIGINT");
    expect((await ended).status).toBe(130);
    expect(pids().filter(isAlive)).toEqual([]);
  });

  it("one `squeue` asks after all jobs, and one `scancel` stops them", async () => {
    const cwd = project(scatter(12, WAIT));
    const spies = folderWith();
    for (const name of ["squeue", "scancel"]) {
      const script = `#!/bin/sh\necho ${name} "$@" >> "${cwd}/asked"; PATH=\${PATH#*:} exec ${name} "$@"`;
      writeFileSync(join(spies, name), script, { mode: 0o755 });
    }
    vi.stubEnv("PATH", `${spies}:${process.env.PATH}`);
    const starting = startWaiting(cwd, 12);
    vi.unstubAllEnvs();
    const { child, ended } = await starting;
    child.kill("SIGINT");
    await ended;
    const asked = readFileSync(join(cwd, "asked"), "utf8");
    expect(new Set(asked.match(/^squeue.*/gm)).size).toBe(1);
    expect(asked.match(/^scancel.*/gm)).toEqual([expect.stringMatching(/^scancel( \d+){12}$/)]);
  });

  it.each(["SIGINT", "SIGKILL"])("%s leaves no job and no container", async (signal) => {
    const cwd = project(scatter(2, `trap '' TERM; ${WAIT}`, `container: "${IMAGE}"`));
    const { child, ended } = await startWaiting(cwd, 2);
    child.kill(signal);
    await ended;
    if (signal === "SIGKILL") await eventually(cluster.jobs).toEqual([]);
  });
});
