import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { Pool } from "../src/backends/pool.js";
import { outputsOf, run, wdl } from "./running.js";

const task = (body: string, version = "1.3") => `version ${version}\ntask t {\n${body}\n}`;
const STDOUT = "output { String out = read_string(stdout()) }";

describe("a command", () => {
  it("is dedented before its placeholders are filled in, also with CRLF", async () => {
    const text = task(
      `command <<<\n    cat <<EOF\n      ~{"a\\nb"} \\>>>\n    EOF\n>>>\n${STDOUT}`,
    );
    for (const lines of [text, text.replaceAll("\n", "\r\n")])
      expect((await outputsOf(lines)).out).toBe("  a\nb >>>");
  });

  it("gets an `env` as text, and nothing on standard input", async () => {
    const text = task(`input { env String s } command <<< cat; echo "$s" >>> ${STDOUT}`);
    expect((await outputsOf(text, { args: ["s=$(exit 1); 'x"] })).out).toBe("$(exit 1); 'x");
  });

  it.each([
    ["exit 3", "return_codes: [0, 3]", undefined],
    ["exit 3", 'return_codes: "*"', undefined],
    ["true", "return_codes: 1", "exit code 0, and not with 1"],
    ["kill -9 $$", "cpu: 1", "exit code 137, as after SIGKILL"],
    ["kill -9 $PPID; sleep 600", "cpu: 1", "it was killed"],
    ["(sleep 0.2; kill -CONT $$) & kill -STOP $$", "cpu: 1", undefined],
    ["yes | head -1; test ${PIPESTATUS[0]} = 141", "cpu: 1", undefined],
    ["true", 'memory: "4 gigs"', 'an amount of memory such as "4 GiB"'],
    ["true", "fpga: true", "needs an FPGA"],
  ])("`%s` with `%s`", async (script, requirement, words) => {
    const { error } = await run(task(`command <<< ${script} >>> requirements { ${requirement} }`));
    expect(error).toEqual(words && expect.stringContaining(words));
  });

  it.each([
    ['continueOnReturnCode: true  disks: "local-disk 10 HDD"  cpu: "1"  zones: 1 / 0', undefined],
    ["returnCodes: 2  continueOnReturnCode: false", undefined],
    ["continueOnReturnCode: [2]  failOnStderr: true", "`failOnStderr`"],
  ])("with Cromwell's `%s`", async (keys, words) => {
    const { error } = await run(task(`command { echo a >&2; exit 2 } runtime { ${keys} }`, "1.0"));
    expect(error).toEqual(words && expect.stringContaining(words));
  });
});

describe("a retry", () => {
  it("has a fresh folder, its inputs again, and knows the attempt before", async () => {
    const outputs = await outputsOf(
      task(wdl`input { File f }
        command <<< test -z "$(ls)" && mv ~{f} moved && test ~{task.attempt} = 2 >>>
        requirements { max_retries: 2  memory: 2 * select_first([task.previous.memory, 50]) }
        output { Array[Int?] memory = [task.previous.memory, task.memory]  String text = read_string("moved") }`),
      { files: { f: "kept" }, args: ["f=f"] },
    );
    expect(outputs).toEqual({ memory: [200, 400], text: "kept" });
  });

  it("is the last after `maxRetries`", async () => {
    const { error } = await run(
      task("command { echo why >&2; exit 7 } runtime { maxRetries: 1 }", "1.1"),
    );
    expect(error).toMatch(
      /attempt: +1\n +exit code: 7\n +folder: +out\/runs\/t\/.*\/attempts\/1\n.*\n +why$/,
    );
  });
});

describe("outputs", () => {
  it("that are optional and missing are `None` at any depth", async () => {
    const outputs =
      await outputsOf(wdl`version 1.1 struct S { File? a  Map[String, Pair[File?, Array[File?]]] b }
      task t { command {} output { S s = S { a: "no", b: { "k": ("no", ["no"]) } } } }`);
    expect(outputs.s).toEqual({ a: null, b: { k: { left: null, right: [null] } } });
  });

  it("that are required and missing fail the task", async () =>
    expect((await run(task('command {}\noutput { File f = "no" }'))).error).toMatch(
      /^main.wdl:4:19: in `t`: .*work\/no does not exist/,
    ));
});

describe("input files", () => {
  const files = { "a/x.bam": "A", "a/x.bam.bai": "I", "b/x.bam": "B" };

  it("stay together, do not collide, and are safe from the command", async () => {
    const { cwd, outputs } = await run(
      task(wdl`input { Array[File] bams  File index }
        command <<<
          cat ~{sep(" ", bams)} ~{bams[0]}.bai
          touch ~{bams[1]}.bai; mv ~{bams[0]} .; rm ~{index}
        >>> ${STDOUT}`),
      { files, args: ["bams=[a/x.bam, b/x.bam]", "index=a/x.bam.bai"] },
    );
    expect(outputs.out).toBe("ABI");
    expect([readdirSync(join(cwd, "a")), readdirSync(join(cwd, "b"))]).toEqual([
      ["x.bam", "x.bam.bai"],
      ["x.bam"],
    ]);
  });

  it("bring the sibling that a declaration names", async () => {
    const text = task(
      `input { File bam } File bai = bam + ".bai" command <<< cat ~{bai} >>> ${STDOUT}`,
    );
    expect((await outputsOf(text, { files, args: ["bam=a/x.bam"] })).out).toBe("I");
  });

  it("from an earlier task are real files to `tar`, and stay where that task left them", async () => {
    const outputs = await outputsOf(wdl`version 1.1
      task make { command { echo made > f } output { File f = "f" } }
      task use { input { File f } command { test ! -L ~{f} && rm ~{f} } }
      workflow w { call make  call use { input: f = make.f }  output { File f = make.f } }`);
    expect(readFileSync(outputs.f, "utf8")).toBe("made\n");
  });

  it("that are missing fail at the call", async () => {
    const { error } = await run(
      'version 1.0 task t { input { File f } command {} }\nworkflow w { call t { input: f = "no" } }',
    );
    expect(error).toBe("main.wdl:2:34: no does not exist");
  });
});

describe("a URL", () => {
  async function serve() {
    const requests = [];
    const server = createServer(({ url, method }, response) => {
      if (method === "GET") requests.push(url);
      const isFlaky =
        url.includes("flaky") && requests.filter((other) => other === url).length === 1;
      response.writeHead(url.includes("absent") ? 404 : isFlaky ? 503 : 200).end(url);
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close().closeAllConnections());
    return { requests, base: `http://127.0.0.1:${server.address().port}` };
  }

  it("is downloaded once for all its users, beside its index", async () => {
    const { base, requests } = await serve();
    const outputs = await outputsOf(
      wdl`version 1.1
        task t { input { File bam  File bai } command { cat "~{bam}.bai" } ${STDOUT} }
        workflow w {
          input { File bam }
          scatter (i in range(3)) { call t { input: bam, bai = bam + ".bai" } }
          output { Array[String] outs = t.out  Float bytes = size(bam) }
        }`,
      { args: [`bam=${base}/a%20b.bam`] },
    );
    expect(outputs).toEqual({ outs: Array(3).fill("/a%20b.bam.bai"), bytes: 10 });
    expect(requests.sort()).toEqual(["/a%20b.bam", "/a%20b.bam.bai"]);
  });

  it("keeps its own content where only the query differs, and outlasts a hiccup", async () => {
    const { base } = await serve();
    const text = task(`input { Array[File] all } command <<< cat ~{sep(" ", all)} >>> ${STDOUT}`);
    const { out } = await outputsOf(text, {
      args: [`all=["${base}/f?1", "${base}/f?2", "${base}/flaky"]`],
    });
    expect(out).toBe("/f?1/f?2/flaky");
  });

  it("that is not there is a located error, without its query", async () => {
    const { base } = await serve();
    const { error } = await run(task("input { File f } command {}"), {
      args: [`f=${base}/absent?secret`],
    });
    expect(error.split("\n")[0]).toBe(
      `main.wdl:3:9: ${base}/absent?… cannot be read: the server answers 404`,
    );
  });
});

describe("admission", () => {
  const scatter = (requirements: string) =>
    `version 1.2 task t { command {} requirements { ${requirements} } output { Float cpu = task.cpu } }
     workflow w { scatter (i in range(12)) { call t } output { Float cpu = t.cpu[0] } }`;

  it.each([
    ["cpu: 2", 2],
    ['cpu: 0.5  memory: "1 GiB"', 8],
    ['memory: "5 GiB"', 1],
  ])("with `%s` runs %i at once", async (requirements, most) => {
    let running = 0;
    const { events } = await run(scatter(requirements));
    expect(
      Math.max(
        ...events.map(
          ({ kind }) => (running += Number(kind === "started") - Number(kind === "ended")),
        ),
      ),
    ).toBe(most);
  });

  it("clamps a request that is too large, and warns once", async () => {
    const { outputs, events } = await run(scatter("cpu: 64"));
    expect(outputs.cpu).toBe(4);
    expect(events.filter(({ kind }) => kind === "warning")).toMatchObject([
      { message: expect.stringContaining("64 CPUs") },
    ]);
  });

  it("or refuses it", async () => {
    const { error } = await run(scatter('memory: "1 TiB"'), {
      config: { task: { memory_limit_behavior: "deny" } },
    });
    expect(error).toContain("asks for 1024 GiB of memory, and there is only 8 GiB");
  });

  it("never overbooks, and admits all in the end", () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(
          fc.record({
            tenths: fc.integer({ min: 1, max: 30 }),
            memory: fc.nat(10),
            ticks: fc.nat(5),
          }),
        ),
        async (jobs) => {
          const pool = new Pool({ cpu: 3, memory: 10 });
          const used = { tenths: 0, memory: 0 };
          await Promise.all(
            jobs.map(async ({ tenths, memory, ticks }) => {
              await pool.take({ cpu: tenths * 0.1, memory }, new AbortController().signal);
              expect((used.tenths += tenths)).toBeLessThanOrEqual(30);
              expect((used.memory += memory)).toBeLessThanOrEqual(10);
              for (let tick = 0; tick < ticks; tick++) await undefined;
              used.tenths -= tenths;
              used.memory -= memory;
              pool.giveBack({ cpu: tenths * 0.1, memory });
            }),
          );
        },
      ),
      { seed: 20261221 },
    ));
});
