// Slurm's commands are mocked here, to print what the Slurm of the other tests does not.
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, vi } from "vitest";
import { start } from "../engine.js";
import { folderWith } from "../folder.js";

/** `squeue` prints one line until `scancel` is called, and the other from then on. */
async function run(waiting: string, canceled: string, env = {}) {
  const programs = {
    sbatch:
      '[ "$1" = --version ] || { echo "$SBATCH_WAIT$SBATCH_ARRAY_INX" > sbatch.env; echo 7; }',
    scancel: "touch canceled",
    squeue: `echo "$SLURM_CLUSTERS" > squeue.env
if [ -e canceled ]; then echo '${canceled}'; else echo '${waiting}'; fi`,
  };
  const cwd = folderWith({
    ...Object.fromEntries(
      Object.entries(programs).map(([name, text]) => [name, `#!/bin/sh\n${text}`]),
    ),
    "a.wdl": "version 1.1\ntask t { command <<< true >>> }",
    ".wdllintrc": "run: { backends: { default: { type: slurm, interval: 0.1 } } }",
  });
  for (const name of Object.keys(programs)) chmodSync(join(cwd, name), 0o755);
  for (const [name, value] of Object.entries({ ...env, PATH: `${cwd}:${process.env.PATH}` }))
    vi.stubEnv(name, value);
  const { ended } = start(cwd, "run", "a.wdl");
  vi.unstubAllEnvs();
  return { cwd, ...(await ended) };
}

it.each(["0", "0:0"])("a job that can never start is canceled, with exit_code %s", async (code) => {
  const result = await run(`7 PENDING ${code} PartitionTimeLimit`, `7 CANCELLED ${code} None`);
  expect(result).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("never be scheduled"),
  });
  expect(result.stderr).not.toContain("cannot parse");
});

it("a job whose line cannot be parsed is reported and canceled", async () => {
  const { cwd, status, stderr } = await run("7|PENDING", "7|CANCELLED");
  expect(stderr).toContain('warning: cannot parse this line from `squeue`: "7|PENDING"');
  expect(stderr).toContain("was canceled, because its state cannot be parsed");
  expect([status, existsSync(join(cwd, "canceled"))]).toEqual([1, true]);
});

it("another line that cannot be parsed is reported once, and the job is followed", async () => {
  const { stderr } = await run(
    "Hello\n7 PENDING 0:0 BadConstraints",
    "Hello\n7 CANCELLED 0:0 None",
  );
  expect(stderr.match(/cannot parse.*"Hello"/g)).toHaveLength(1);
  expect(stderr).toContain("for the reason BadConstraints");
});

it("the user's defaults for `sbatch` do not hide a job", async () => {
  const env = { SBATCH_WAIT: "1", SBATCH_ARRAY_INX: "1-9", SBATCH_CLUSTERS: "other" };
  const { cwd } = await run("7 TIMEOUT 0:0 None", "", env);
  const seen = ["sbatch.env", "squeue.env"].map((name) => readFileSync(join(cwd, name), "utf8"));
  expect(seen).toEqual(["\n", "other\n"]);
});
