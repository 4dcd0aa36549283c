import { fstatSync } from "node:fs";
import { printable } from "@wdl-lint/core";
import { EXIT } from "../exit.js";

const guarded = new Set<NodeJS.WriteStream>();

let showsNotes = true;

export function hideNotes(): void {
  showsNotes = false;
}

/** Writes results to standard output. */
export function print(text: string | Uint8Array): void {
  write(process.stdout, text);
}

/** Writes what is not a result to standard error. */
export function printProblem(kind: "error" | "note", message: string): void {
  if (kind === "error" || showsNotes) write(process.stderr, `${kind}: ${printable(message)}\n`);
}

/** Writes a report to standard error, where standard output is taken. */
export function printAside(text: string): void {
  write(process.stderr, text);
}

function write(stream: NodeJS.WriteStream, text: string | Uint8Array): void {
  if (text.length === 0) return;
  if (guarded.size === 0 && shareOnePipe()) makeWritesWait();
  if (!guarded.has(stream)) {
    guarded.add(stream);
    stream.on("error", (error: NodeJS.ErrnoException) => {
      // A reader such as `head` has seen enough, which changes nothing about the verdict.
      if (error.code === "EPIPE" || stream === process.stderr) return;
      printProblem("error", `the output cannot be written: ${error.message}`);
      process.once("exit", () => (process.exitCode = EXIT.broken));
    });
  }
  stream.write(text);
}

function shareOnePipe(): boolean {
  const [out, error] = [fstatSync(1), fstatSync(2)];
  return (out.isFIFO() || out.isSocket()) && out.dev === error.dev && out.ino === error.ino;
}

/**
 * Node holds back what a full pipe does not take, for each stream apart, so that after `2>&1` a
 * problem would land within a line of the results. It has no public switch for that.
 */
function makeWritesWait(): void {
  type Piped = { _handle?: { setBlocking?: (isBlocking: boolean) => void } };
  for (const stream of [process.stdout, process.stderr])
    (stream as Piped)._handle?.setBlocking?.(true);
}
