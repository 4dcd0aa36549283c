// Measures the memory of one large download from each kind of store: npm run bench:download -- [GIBIBYTES]
// The server is a mock on loopback, which generates the content and gives its checksums.
import { fork } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { Readable } from "node:stream";

const CHUNK = Buffer.alloc(2 ** 20, "ACGT");
const chunks = Math.round(1024 * Number(process.argv[2] ?? 2));
const size = chunks * CHUNK.length;

if (process.send) serve();
else await measureAll();

function serve() {
  const hash = createHash("md5");
  for (let index = 0; index < chunks; index++) hash.update(CHUNK);
  const md5 = hash.digest();
  const server = createServer(({ url, method }, response) => {
    const md5Hash = md5.toString("base64");
    if (url.startsWith("/storage/") && !url.includes("alt=media"))
      return response.end(JSON.stringify({ size: String(size), generation: "1", md5Hash }));
    response.writeHead(200, {
      "content-length": size,
      "content-md5": md5Hash,
      etag: `"${md5.toString("hex")}"`,
    });
    if (method === "HEAD") response.end();
    else Readable.from(Array(chunks).fill(CHUNK)).pipe(response);
  }).listen(0, "127.0.0.1", () => process.send(server.address().port));
}

async function measureAll() {
  const { engine, MACHINE, measure, newFolder, textOf } = await import("./timing.js");
  const server = fork(import.meta.filename, process.argv.slice(2));
  try {
    const [port] = await once(server, "message");
    const endpoint = `http://127.0.0.1:${port}`;
    const s3 = { endpoint, anonymous: true, region: "us-east-1" };
    const config = { run: { storage: { s3, google: { endpoint, anonymous: true } } } };
    console.log(`${MACHINE}; ${size / 2 ** 30} GiB, with its MD5 verified; one round`);
    for (const url of [`${endpoint}/data/reads`, "gs://data/reads", "s3://data/reads"]) {
      const cwd = newFolder();
      writeFileSync(join(cwd, ".wdllintrc"), JSON.stringify(config));
      writeFileSync(
        join(cwd, "t.wdl"),
        `version 1.1 task t { input { File f } command <<< [ "$(wc -c < ~{f})" -eq ${size} ] >>> }`,
      );
      const result = measure(engine("run", "t.wdl", `f=${url}`, "--backend=local"), cwd, [0]);
      console.log(`${url.replace(/:.*/, "")}: ${textOf(result)}`);
      rmSync(cwd, { recursive: true });
    }
  } finally {
    server.kill();
  }
}
