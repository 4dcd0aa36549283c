import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { wdlLint } from "../command.js";
import { ENGINE, engine, eventually, exampleOutputs, jsonOf, start } from "../engine.js";
import { folderWith } from "../folder.js";
import { hasPodman, IMAGE, startPodman } from "../podman.js";

const task = (script: string, { runtime = "", image = `"${IMAGE}"`, inputs = "", outputs = "" }) =>
  `version 1.2
task step {
  input { ${inputs} }
  command <<< ${script} >>>
  output { String said = read_string(stdout()) ${outputs} }
  requirements { container: ${image} ${runtime} }
}`;
const shards = (count: number) => `workflow w { scatter (i in range(${count})) { call step } }`;

describe.runIf(hasPodman)("in Podman", () => {
  let host;
  beforeAll(() => void (host = startPodman()), 60_000);
  afterEach(() => expect(host.containers()).toEqual([]));
  afterAll(() => host.stop());

  const run = (cwd: string, ...args: string[]) => {
    const { stdout, stderr } = engine(cwd, "run", "a.wdl", "--backend=podman", ...args);
    return { stderr, outputs: stdout && JSON.parse(stdout) };
  };

  it("the example gives what it gives on the host, and `auto` finds the runtime", () => {
    const cwd = folderWith();
    expect(exampleOutputs(cwd, "--backend=local")).toEqual(exampleOutputs(cwd));
    expect(jsonOf(cwd, "runs", "show").tasks.map(({ container }) => container)).toEqual(
      Array(3).fill(IMAGE),
    );
  });

  it("inputs are read-only, links to them resolve on the host, and odd names stay text", () => {
    const odd = `it's a "b,c" $(d) %j:é`;
    const script = `test -e /inside || exit; echo more >> "$f" || echo refused; ln -s "$f" link`;
    const cwd = folderWith({
      "a.wdl": task(script, { inputs: "env File f", outputs: 'File link = "link"' }),
      [`${odd}/in.txt`]: "mine",
      "inputs.json": JSON.stringify({ "step.f": `${odd}/in.txt` }),
    });
    const { outputs, stderr } = run(cwd, "inputs.json", "-o", `${odd} out`);
    expect(outputs["step.said"], stderr).toBe("refused");
    expect(readFileSync(outputs["step.link"], "utf8")).toBe("mine");
  });

  it("the outputs of another call are read-only too", () => {
    const text = `${task("echo kept > f; touch ~{g} || echo refused", { inputs: "File? g", outputs: 'File f = "f"' })}
      workflow w { call step  call step as next { g = step.f }  output { String said = next.said } }`;
    expect(run(folderWith({ "a.wdl": text })).outputs).toEqual({ "w.said": "refused" });
  });

  it("outputs are the user's, whoever the image would run as", () => {
    host.addImage("localhost/stranger", "USER 4321");
    const options = { image: '"localhost/stranger"', outputs: 'File f = "f"' };
    const { outputs } = run(folderWith({ "a.wdl": task("touch f", options) }));
    expect(statSync(outputs["step.f"]).uid).toBe(process.getuid());
  });

  it("a gather of 10,000 files, each from a folder of its own, fits", () => {
    const names = Array.from({ length: 10_000 }, (_, index) => `data/${index}/part.txt`);
    const script = "while read -r f; do [ -s $f ] && echo; done < ~{write_lines(parts)} | wc -l";
    const cwd = folderWith({
      ...Object.fromEntries(names.map((name) => [name, "x"])),
      "a.wdl": task(script, { inputs: "Array[File] parts" }),
      "inputs.json": JSON.stringify({ "step.parts": names }),
    });
    expect(run(cwd, "inputs.json").outputs).toEqual({ "step.said": "10000" });
  }, 180_000);

  it("CPUs are limited", () => {
    const script = "cd /sys/fs/cgroup; cat cpu.max || cat cpu/cpu.cfs_quota_us";
    const { outputs } = run(folderWith({ "a.wdl": task(script, { runtime: "cpu: 0.5" }) }));
    expect(outputs["step.said"]).toMatch(/^50000\b/);
  });

  it.each([
    ["head -c 200M /dev/zero | tail; true", "ran out of memory, having asked for 32 MiB"],
    ["exit 137", "ended with exit code 137"],
    ["exit 125", "ended with exit code 125"],
  ])("`%s` is told as what it is", (script, words) =>
    expect(
      run(folderWith({ "a.wdl": task(script, { runtime: 'memory: "32 MiB"' }) })).stderr,
    ).toContain(words),
  );

  it("images are tried in order, and one is pulled once for all shards", async () => {
    const { name, requests } = await startImageRegistry(host.layer());
    host.reach(name);
    const image = `["${name}/absent", "${name}/tools", "${IMAGE}"]`;
    const cwd = folderWith({ "a.wdl": task("test -e /inside", { image }) + shards(4) });
    const { status, stderr } = await start(cwd, "run", "a.wdl", "--backend=podman").ended;
    expect(status, stderr).toBe(0);
    expect(stderr.match(/warning: .*absent` cannot be had.*tools` is used/g)).toHaveLength(1);
    expect(requests.filter((path) => path.includes("/manifests/"))).toEqual([
      "/v2/absent/manifests/latest",
      "/v2/tools/manifests/latest",
    ]);
  });

  it("the call cache goes by an image's content", () => {
    const cwd = folderWith({ "a.wdl": task("true", { image: '"localhost/moving"' }) });
    const rerun = () => run(cwd, "--call-cache", "-v").stderr;
    host.addImage("localhost/moving", "ENV V=1");
    rerun();
    expect(rerun()).toContain("step is reused");
    host.addImage("localhost/moving", "ENV V=2");
    expect(rerun()).toContain("step is not reused: the image has changed");
  });

  it.each(["SIGINT", "SIGKILL"])("%s leaves no container", async (signal) => {
    const script = "trap '' TERM; touch begun; sleep 600";
    const cwd = folderWith({ "a.wdl": task(script, { runtime: "cpu: 0.5" }) + shards(2) });
    const { child, ended } = start(cwd, "run", "a.wdl", "--backend=podman");
    const work = (shard) => join(cwd, `out/runs/w/_latest/calls/step-${shard}/attempts/0/work`);
    await eventually(() => [0, 1].flatMap((shard) => readdirSync(work(shard)))).toHaveLength(2);
    expect(host.containers()).toHaveLength(2);
    child.kill(signal);
    await ended;
    if (signal === "SIGKILL") await eventually(host.containers).toEqual([]);
  });
});

describe("without a runtime", () => {
  const env = { CONTAINER_HOST: process.env.DOCKER_HOST };
  const files = { "a.wdl": task("echo hi", {}) + shards(3) };

  it("`auto` runs tasks on the host, and warns once", () => {
    const { status, stderr } = wdlLint(folderWith(files), [...ENGINE, "run", "a.wdl"], { env });
    expect(stderr.match(/warning: no container runtime answers/g)).toHaveLength(1);
    expect(status).toBe(0);
  });

  it.each(["docker", "podman"])("`%s` is refused", (backend) =>
    expect(
      wdlLint(folderWith(files), [...ENGINE, "run", "a.wdl", "--backend", backend], { env }),
    ).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`\`${backend}\` cannot be used`),
    }),
  );
});

/** A registry on loopback with one image, `tools`. */
async function startImageRegistry(layer: Buffer) {
  const requests: string[] = [];
  const paths = new Map<string, string | Buffer>([["/v2/", "{}"]]);
  const blob = (kind: string, content: Buffer) => {
    const digest = `sha256:${createHash("sha256").update(content).digest("hex")}`;
    paths.set(`/v2/tools/blobs/${digest}`, content);
    return { mediaType: `application/vnd.oci.image.${kind}`, digest, size: content.length };
  };
  const layers = [blob("layer.v1.tar", layer)];
  const rootfs = { type: "layers", diff_ids: [layers[0].digest] };
  const architecture = process.arch.replace("x64", "amd64");
  const config = Buffer.from(JSON.stringify({ os: "linux", architecture, rootfs }));
  paths.set(
    "/v2/tools/manifests/latest",
    JSON.stringify({ schemaVersion: 2, config: blob("config.v1+json", config), layers }),
  );
  const server = createServer(({ url }, response) => {
    requests.push(url);
    response.setHeader("content-type", "application/vnd.oci.image.manifest.v1+json");
    response.writeHead(paths.has(url) ? 200 : 404).end(paths.get(url));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { name: `127.0.0.1:${server.address().port}`, requests };
}
