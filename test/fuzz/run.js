// Tries seeded mutations of our fixtures: npm run fuzz -- [CASES] [FIRST_SEED]
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { caseOf } from "./cases.js";

const MOST_SECONDS = 30;
const MOST_FAILURES = 10;

/** The cases run in a thread of their own, since only another thread can notice a hang. */
async function work({ first, count }) {
  const { tryCase } = await import("./promises.js");
  for (let seed = first; seed < first + count; seed++) {
    const result = await tryCase(caseOf(seed)).then(
      (outcome) => ({ outcome }),
      (error) => ({ failure: error.code === "ERR_ASSERTION" ? error.message : error.stack }),
    );
    parentPort.postMessage(result);
  }
}

function watch(first, count) {
  const worker = new Worker(new URL(import.meta.url), { workerData: { first, count } });
  const counts = new Map();
  let seed = first;
  const fail = (failure) => {
    const { text, ...settings } = caseOf(seed);
    console.log(`seed ${seed}, ${JSON.stringify(settings)}: ${failure}\n${JSON.stringify(text)}\n`);
    process.exitCode = 1;
  };
  const watchdog = setTimeout(() => {
    fail(`no end in ${MOST_SECONDS} s`);
    void worker.terminate();
  }, MOST_SECONDS * 1000);
  worker.on("message", ({ outcome = "fail", failure }) => {
    counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
    if (failure) fail(failure);
    if (counts.get("fail") === MOST_FAILURES) void worker.terminate();
    seed++;
    watchdog.refresh();
  });
  worker.on("error", ({ stack }) => fail(stack));
  worker.on("exit", () => {
    clearTimeout(watchdog);
    const totals = [...counts].sort().map(([outcome, number]) => `${number} ${outcome}`);
    console.log(`Of ${seed - first} cases from seed ${first}: ${totals.join("; ")}`);
  });
}

if (isMainThread) watch(Number(process.argv[3] ?? 0), Number(process.argv[2] ?? 200_000));
else await work(workerData);
