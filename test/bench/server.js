// Times the server's lists under load, and with a long history: npm run bench:server
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { DatabaseSync } from "@photostructure/sqlite";
import { engine, env, MACHINE, newFolder, quantile } from "./timing.js";

const [CLIENTS, RUNS, HISTORY] = [20, 200, 100_000];

const cwd = newFolder();
writeFileSync(
  join(cwd, "hello.wdl"),
  "version 1.1 task hello { input { Int i } command <<< echo ~{i} >>> output { Int n = read_int(stdout()) } }",
);
const [program, ...args] = engine(
  "server",
  "-s",
  "--port=0",
  "--backend=local",
  "--allowed-file-paths=.",
);
const server = spawn(program, args, { cwd, env, stdio: ["ignore", "ignore", "pipe"] });
const [greeting] = await once(server.stderr.resume(), "data");
const [base] = /http:\S+v1/.exec(greeting);

async function list(query, times = []) {
  const start = performance.now();
  const page = await (await fetch(`${base}/runs${query}`)).json();
  times.push(performance.now() - start);
  return page;
}

async function submitSome() {
  for (let i = 0; i < RUNS / CLIENTS; i++) {
    const body = JSON.stringify({ source: "hello.wdl", inputs: { i } });
    const headers = { "content-type": "application/json" };
    const response = await fetch(`${base}/runs`, { method: "POST", headers, body });
    if (!response.ok) throw new Error(await response.text());
  }
}

function report(label, times) {
  const [median, worst] = [0.5, 0.99].map((share) => quantile(times, share).toFixed(1));
  console.log(`${label}: median ${median} ms, 99th percentile ${worst} ms, of ${times.length}`);
}

async function listAtRest(label) {
  const times = [];
  for (let round = 0; round < 500; round++) await list(round % 2 ? "" : "?status=completed", times);
  report(label, times);
}

try {
  console.log(MACHINE);
  await list("");
  const [start, times] = [performance.now(), []];
  const submitted = Promise.all(Array.from({ length: CLIENTS }, submitSome));
  while ((await list("?status=completed", times)).total < RUNS) {
    if (performance.now() - start > 60_000) throw new Error("not all runs have completed");
    await sleep(5);
  }
  await submitted;
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  report(`listing while ${RUNS} runs of ${CLIENTS} clients complete, in ${seconds} s`, times);

  await listAtRest(`listing with ${RUNS} runs stored`);
  const columns = "session_id, source, target, status, directory, created_at, inputs, outputs";
  new DatabaseSync(join(cwd, "out/sprocket.db"), { timeout: 10_000 }).exec(`
    WITH RECURSIVE copies (n) AS (SELECT ${RUNS + 1} UNION ALL SELECT n + 1 FROM copies WHERE n < ${HISTORY})
    INSERT INTO runs (uuid, ${columns}) SELECT hex(randomblob(18)), ${columns} FROM copies, runs WHERE id = 1`);
  await listAtRest(`listing with ${(await list("")).total} runs stored`);
} finally {
  server.kill();
  await once(server, "exit");
}
