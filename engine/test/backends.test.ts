import { execFileSync } from "node:child_process";
import { readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { folderWith } from "../../test/folder.js";
import { Apptainer } from "../src/backends/containers/apptainer.js";
import { Docker } from "../src/backends/containers/docker.js";
import { collapse, mountsFor } from "../src/backends/containers/mounts.js";
import { quote } from "../src/backends/scripts.js";
import { exitOf } from "../src/backends/slurm/ending.js";
import { parseListing } from "../src/backends/slurm/listing.js";

const { signal } = new AbortController();

it("Bash takes any quoted words as they are", () =>
  fc.assert(
    fc.property(fc.array(fc.string({ unit: "grapheme-ascii" }), { minLength: 1 }), (given) => {
      const words = given.map((word) => word.replaceAll("\0", ""));
      const output = execFileSync("bash", ["-c", `printf '%s\\0' ${quote(...words)}`]);
      expect(String(output).split("\0").slice(0, -1)).toEqual(words);
    }),
    { seed: 7, numRuns: 40 },
  ));

describe("mounts", () => {
  it("cover every path, within their number, and none lies in another", () => {
    const path = fc
      .array(fc.constantFrom("a", "b", "ab", "a b"), { minLength: 1, maxLength: 5 })
      .map((names) => `/data/${names.join("/")}`);
    const covers = (mount, other) => `${other}/`.startsWith(`${mount}/`);
    fc.assert(
      fc.property(
        fc.array(path, { maxLength: 60 }),
        fc.integer({ min: 1, max: 9 }),
        (all, most) => {
          const mounts = collapse(all, most);
          expect(mounts.length).toBeLessThanOrEqual(most);
          for (const each of all)
            expect(mounts.filter((mount) => covers(mount, each))).toHaveLength(1);
        },
      ),
      { seed: 7 },
    );
  });

  it("never hide the image's own folders", () =>
    expect(collapse(["/usr/a", "/usr/b", "/x"], 1)).toEqual(["/usr/a", "/usr/b", "/x"]));

  it("follow the links in a folder", () => {
    const cwd = folderWith({ "reference/a": "", "elsewhere/b": "", "elsewhere/private": "" });
    symlinkSync("../elsewhere/b", join(cwd, "reference/b"));
    expect(mountsFor({ directory: "/d", tmp: "/t", inputs: [join(cwd, "reference")] })).toEqual([
      { path: join(cwd, "elsewhere/b"), isWritable: false },
      { path: join(cwd, "reference"), isWritable: false },
      { path: "/d", isWritable: true },
      { path: "/t", isWritable: true },
    ]);
  });
});

describe("the arguments for GPUs, odd paths and rootless Docker", () => {
  const container = {
    name: "c",
    image: { reference: "image" },
    script: "/d/entry",
    scratch: "/d/scratch",
    mounts: [{ path: '/a,"b"' }, { path: "/d", isWritable: true }],
    cpu: 0.5,
    memory: 2 ** 30,
    hasGpus: true,
    extraArguments: ["--extra"],
  };
  const common = `--cpus=0.5 --memory=1073741824 --memory-swap=1073741824 --mount=type=bind,"src=/a,""b""","dst=/a,""b""",ro --mount=type=bind,src=/d,dst=/d`;

  it("Docker gets the arguments of its manual", () =>
    expect(new Docker("docker", true).start(container).join(" ")).toBe(
      `docker run --rm --interactive --name=c --entrypoint=bash --security-opt=label=disable --user=0:0 ${common} --gpus=all --env=CUDA_VISIBLE_DEVICES --extra image /d/entry`,
    ));

  it("and so does Apptainer", () =>
    expect(new Apptainer("apptainer", "/images").start(container).join(" ")).toBe(
      `apptainer exec --containall --no-home --writable-tmpfs --workdir=/d/scratch --mount=type=bind,src=/sys/fs/cgroup,dst=/.wdl-lint-cgroups,ro ${common} --nv --extra image bash /d/entry`,
    ));

  it("Apptainer's images are pulled once, and a failed pull leaves nothing", async () => {
    const cwd = folderWith();
    const script = `#!/bin/sh\necho "$3" > "$2"; [ "$3" = docker://tools@sha256:1 ] || { echo "FATAL: no $3" >&2; exit 1; }`;
    writeFileSync(join(cwd, "mock"), script, { mode: 0o755 });
    const runtime = new Apptainer(join(cwd, "mock"), join(cwd, "images"));
    const image = await runtime.obtain("tools:2@sha256:1", () => undefined, signal);
    expect(await runtime.obtain("tools:2@sha256:1", expect.unreachable, signal)).toEqual(image);
    await expect(runtime.obtain("oras://x", () => undefined, signal)).rejects.toThrow(
      "no oras://x",
    );
    expect(readdirSync(join(cwd, "images"))).toEqual([expect.stringMatching(/^tools.*\.sif$/)]);
  });
});

describe("the output of `squeue`", () => {
  it("means the same in the formats before and after Slurm 23.02", () =>
    fc.assert(
      fc.property(fc.nat(255), fc.nat(127), (code, signal) => {
        const status = code * 256 + signal;
        for (const text of [status, `${code}:${signal}`])
          expect(parseListing(`CLUSTER: a\n7   FAILED   ${text}   launch failed  \n`)).toEqual({
            fates: new Map([[7, { state: "FAILED", reason: "launch failed", status }]]),
            unparsed: [],
          });
      }),
      { seed: 7 },
    ));

  it("keeps the state of a job whose exit code cannot be parsed", () =>
    expect(parseListing("7 RUNNING n/a None\n8|RUNNING")).toEqual({
      fates: new Map([[7, { state: "RUNNING", reason: "None", status: 0 }]]),
      unparsed: ["7 RUNNING n/a None", "8|RUNNING"],
    }));
});

describe("a Slurm job that has ended", () => {
  const end = (directory: string, state: string, wait = 0) =>
    exitOf(
      {
        ...{ id: 9, job: { name: "j", directory }, fate: { state, status: 0 }, wait },
        allotment: { memory: 2 ** 30 },
        warn: expect.unreachable,
      },
      signal,
    );

  it("is waited for until all its files show", async () => {
    const cwd = folderWith();
    let isOver = false;
    const exit = end(cwd, "COMPLETED", 30).finally(() => (isOver = true));
    for (const [name, text] of [
      ["job.exit", "0 1 5\n"],
      ["result", "12"],
      ["result", "12345"],
    ]) {
      await new Promise((resolve) => setTimeout(resolve, 250));
      expect(isOver).toBe(false);
      writeFileSync(join(cwd, name), text);
    }
    expect(await exit).toEqual({ code: 0 });
  });

  it.each([
    ["UNKNOWN", { "job.exit": "3 0 0\n" }, 3],
    ["UNKNOWN", { "job.log": "*** JOB 9 ON n1 CANCELLED AT 12:00 DUE TO TIME LIMIT ***" }, "time"],
    ["UNKNOWN", {}, "Slurm no longer knows its job"],
    ["COMPLETED", {}, "do the nodes share the output folder?"],
    ["OUT_OF_MEMORY", { "job.exit": "0 0 0\n" }, "ran out of memory, having asked for 1 GiB"],
    ["PREEMPTED", {}, "was preempted"],
  ])("as %s with %j gives %j", async (state, files, expected) =>
    expect(await end(folderWith(files), state)).toEqual(
      typeof expected === "number"
        ? { code: expected }
        : { failure: expect.stringContaining(expected) },
    ),
  );
});
