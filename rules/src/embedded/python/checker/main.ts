// The checker process. It answers each line of its input, and ends when the input closes.
import { readSync, writeSync } from "node:fs";
import { setPriority } from "node:os";
import { StringDecoder } from "node:string_decoder";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { READY, type Problem, type Reply, type Request } from "../protocol.js";
import { typeMistakesIn } from "../values/statements.js";
import { loadRuff } from "./ruff.js";

/** Real programs take a few milliseconds. */
const TIME_LIMIT_SECONDS = 10;

/** Optimizing Ruff would take V8 several seconds and 400 MB, which a run never repays. */
const V8_FLAGS = ["--liftoff-only", "--wasm-lazy-validation", "--no-turbofan"];

type Check = (text: string) => Problem[];

function problemsOf(request: Request, ruff: Check): Problem[][] {
  const results: Problem[][] = [];
  for (const text of request) {
    const found = ruff(text);
    const error = found.find(({ code }) => code === "syntax");
    const problems = error ? [error] : [...found, ...typeMistakesIn(text)];
    results.push(problems);
    if (problems.length === 0) break;
  }
  return results;
}

/** Only a script can be given a time limit, so the work is called from one. */
const CALL = new Script("work()");

function replyTo(request: Request, ruff: Check): Reply {
  Object.assign(globalThis, { work: () => problemsOf(request, ruff) });
  try {
    const problems = CALL.runInThisContext({ timeout: TIME_LIMIT_SECONDS * 1000 }) as Problem[][];
    return { problems };
  } catch (error) {
    const isLate = (error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
    return {
      failure: isLate
        ? `the check took more than ${TIME_LIMIT_SECONDS} seconds`
        : "the checker failed on it, perhaps because it is nested too deeply",
    };
  }
}

function* inputLines(): Generator<string> {
  const buffer = Buffer.alloc(65_536);
  const decoder = new StringDecoder();
  let unfinished = "";
  for (let size = readSync(0, buffer); size > 0; size = readSync(0, buffer)) {
    const lines = (unfinished + decoder.write(buffer.subarray(0, size))).split("\n");
    unfinished = lines.pop() ?? "";
    yield* lines;
  }
}

function writeLine(line: string): void {
  const bytes = Buffer.from(`${line}\n`);
  for (let written = 0; written < bytes.length;) written += writeSync(1, bytes, written);
}

async function main(): Promise<void> {
  for (const flag of V8_FLAGS) setFlagsFromString(flag);
  try {
    setPriority(10);
  } catch {
    /* Some sandboxes forbid it, which only costs a little time. */
  }
  const ruff = await loadRuff();
  writeLine(READY);
  for (const line of inputLines()) {
    const reply = replyTo(JSON.parse(line) as Request, ruff);
    writeLine(JSON.stringify(reply));
    // Ruff's memory cannot be trusted after a failure.
    if ("failure" in reply) return;
  }
}

void main();
