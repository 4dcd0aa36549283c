import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join, relative } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { jsonOf, start } from "../engine.js";
import { folderWith } from "../folder.js";
import { startServer } from "../server.js";

const SECRET = "hunter2";

const PAGES = {
  "/data.txt": "content",
  "/broken.wdl": "version 1.2\nworkflow w { Int n = [] }",
  "/w.wdl": `version 1.2
task copy { input { File f } command <<< cat ~{f} >>> output { String text = read_string(stdout()) } }
workflow w {
  input { File f  String link = ""  Map[String, Int] counts = {}  String? key }
  call copy { f }
  Int count = if defined(key) then counts[select_first([key])] else 0
  output { String text = copy.text  File same = f  Pair[String, Int] pair = (link, count) }
}`,
};

/** Serves the pages only to a request that has the signature. */
async function startSite() {
  const server = createServer(({ url }, response) => {
    const [path, query] = url.split("?");
    if (query === `signature=${SECRET}` && path in PAGES) response.end(PAGES[path]);
    else response.writeHead(403).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const host = `127.0.0.1:${server.address().port}`;
  return {
    base: `http://${host}`,
    signed: (path: string) => `http://${host}${path}?signature=${SECRET}`,
    withPassword: `http://user:${SECRET.repeat(20)}@${host}/data.txt`,
  };
}

function filesWithSecret(folder: string) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  expect(files).toContain(join(folder, "sprocket.db"));
  return files
    .filter((path) => readFileSync(path).includes(SECRET))
    .map((path) => relative(folder, path));
}

it("`run` prints its outputs whole, but records no secret of a URL", async () => {
  const { base, signed, withPassword } = await startSite();
  const counts = { [signed("/a")]: 1, [`${signed("/a")}&part=2`]: 2 };
  const inputs = { f: signed("/data.txt"), link: withPassword, counts };
  const cwd = folderWith({ "inputs.json": JSON.stringify(inputs) });
  const run = (...args: string[]) =>
    start(cwd, "run", signed("/w.wdl"), "inputs.json", "--backend=local", ...args).ended;
  const { stdout, stderr } = await run("--index-on=a");
  expect(stderr).not.toContain(SECRET);
  expect(JSON.parse(stdout || "{}"), stderr).toMatchObject({
    "w.text": "content",
    "w.pair": { left: withPassword },
  });
  expect(jsonOf(cwd, "runs", "show")).toMatchObject({
    source: `${base}/w.wdl?…`,
    inputs: {
      "w.f": `${base}/data.txt?…`,
      "w.counts": { [`${base}/a?…`]: 1, [`${base}/a?…#2`]: 2 },
    },
    outputs: { "w.pair": { left: `${base}/data.txt`, right: 0 } },
  });
  for (const argument of [`f=${signed("/absent")}`, `key=${signed("/b")}`]) {
    expect(await run(argument)).toMatchObject({
      status: 1,
      stderr: expect.not.stringContaining(SECRET),
    });
    expect(jsonOf(cwd, "runs", "show").error).toContain("?…");
  }
  expect(jsonOf(cwd, "runs", "show").error).toMatch(/w\.wdl\?…:6:\d+: /);
  expect(filesWithSecret(join(cwd, "out"))).toEqual([]);
});

it("an ordinary link is recorded with its query string", async () => {
  const link = "https://genome.example/view?db=hg38&position=chr1:100-200";
  const cwd = folderWith({
    "w.wdl": `version 1.2 workflow w { output { String link = "${link}" } }`,
  });
  await start(cwd, "run", "w.wdl", "--backend=local").ended;
  expect(jsonOf(cwd, "runs", "show").outputs).toEqual({ "w.link": link });
});

it("the server's responses, log and output folder have no secret of a URL", async () => {
  const { base, signed, withPassword } = await startSite();
  const cwd = folderWith();
  const { run, submit, get, output } = await startServer(
    cwd,
    `--allowed-urls=${base}`,
    `--allowed-input-urls=${base}/data.txt`,
  );
  const source = signed("/w.wdl");
  const inputs = { f: signed("/data.txt"), link: withPassword };
  const { uuid } = await run({ source, inputs });
  await run({ source, inputs: { ...inputs, key: withPassword } }, "failed");
  const refusals = [
    await submit({ source: signed("/broken.wdl") }),
    await submit({ source: signed("/absent.wdl") }),
    await submit({ source: withPassword.replace("http", "https") }),
    await submit({ source, inputs: { f: signed("/other.txt") } }),
    await submit({ source, inputs: { ...inputs, counts: { [withPassword]: "x" } } }),
    await submit({ source, inputs: { ...inputs, counts: withPassword } }),
  ];
  expect(refusals.map(({ code }) => code)).toEqual([400, 400, 403, 403, 400, 400]);
  const outputs = await get(`/runs/${uuid}/outputs`);
  expect(outputs).toMatchObject({ outputs: { "w.text": "content" } });
  const seen = [refusals, outputs, await get("/runs"), await get("/tasks"), output];
  expect(JSON.stringify(seen)).not.toContain(SECRET);
  expect(filesWithSecret(join(cwd, "out"))).toEqual([]);
});
