import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { hasApptainer, startApptainer } from "../apptainer.js";
import { EXAMPLE, eventually, exampleOutputs, jsonOf, start } from "../engine.js";
import { folderWith } from "../folder.js";
import { hasGcs, hasS3, relayTo, S3_KEYS, startGcs, startS3 } from "../object-stores.js";
import { hasSlurm, startSlurm } from "../slurm.js";

describe.runIf(hasSlurm && hasApptainer && hasS3 && hasGcs)(
  "the example, with cloud inputs",
  () => {
    let cluster, apptainer, s3, gcs;
    beforeAll(async () => {
      apptainer = startApptainer();
      cluster = await startSlurm();
      s3 = await startS3();
      gcs = await startGcs();
      for (const [name, value] of Object.entries(S3_KEYS)) vi.stubEnv(name, value);
    }, 180_000);
    afterAll(async () => {
      await Promise.all([cluster, s3, gcs].map((part) => part?.stop()));
      apptainer?.stop();
    }, 120_000);

    it(
      "resumes on Slurm in Apptainer after a kill, and downloads no byte twice",
      { timeout: 180_000 },
      async () => {
        const [liver, lung] = ["liver", "lung"].map((name) =>
          readFileSync(join(EXAMPLE[0], `../data/${name}.fastq`)),
        );
        await Promise.all([
          gcs.put("data", "liver.fastq", liver),
          s3.put("data", "lung.fastq", lung),
        ]);
        const half = Math.floor(lung.length / 2);
        const google = await relayTo(gcs.endpoint);
        // The first download from S3 stalls halfway.
        const amazon = await relayTo(s3.endpoint, async (answer, response, count) =>
          count > 1
            ? answer.pipe(response)
            : response.write((await buffer(answer)).subarray(0, half)),
        );
        const samples = [
          { name: "liver", fastq: "gs://data/liver.fastq" },
          { name: "lung", fastq: "s3://data/lung.fastq" },
        ];
        const containers = ["measure_reads", "write_table"].map((call) => [
          `read_stats.${call}.runtime.container`,
          apptainer.image,
        ]);
        const backend = {
          type: "slurm",
          interval: 0.3,
          container_runtime: "apptainer",
          ...apptainer.settings,
        };
        const storage = {
          google: { endpoint: google.endpoint, anonymous: true },
          s3: { endpoint: amazon.endpoint },
        };
        const cwd = folderWith({
          "inputs.json": JSON.stringify({
            "read_stats.samples": samples,
            ...Object.fromEntries(containers),
          }),
          ".wdllintrc": JSON.stringify({ run: { backends: { default: backend }, storage } }),
        });
        const run = () => start(cwd, "run", EXAMPLE[0], "inputs.json", "--call-cache");

        const first = run();
        await eventually(() => first.output.stderr).toContain("measure_reads-0 completed");
        const cache = join(cwd, "out/cache/downloads-v1");
        const parts = () =>
          readdirSync(cache, { recursive: true }).filter((name) => name.endsWith(".part"));
        await eventually(() => parts().map((name) => statSync(join(cache, name)).size)).toEqual([
          half,
        ]);
        first.child.kill("SIGKILL");
        await first.ended;

        const { status, stdout, stderr } = await run().ended;
        expect(status, stderr).toBe(0);
        expect(stderr).toContain("measure_reads-0 is reused");
        expect(stderr).not.toMatch(/warning|Warning/);
        expect(google.downloads).toHaveLength(1);
        expect(amazon.downloads.map(({ range }) => range)).toEqual([undefined, `bytes=${half}-`]);
        expect(jsonOf(cwd, "runs", "show").tasks).toMatchObject(
          Array(3).fill({ container: apptainer.image }),
        );
        expect(readFileSync(JSON.parse(stdout)["read_stats.summary"], "utf8")).toBe(
          exampleOutputs(folderWith(), "--backend=local")["read_stats.summary"],
        );
      },
    );
  },
);
