import { printable } from "@wdl-lint/core";
import { EXIT } from "../exit.js";

const guarded = new WeakSet<NodeJS.WriteStream>();

/** Writes results to standard output. */
export function print(text: string | Uint8Array): void {
  write(process.stdout, text);
}

/** Writes what is not a result to standard error. */
export function printProblem(kind: "error" | "note", message: string): void {
  write(process.stderr, `${kind}: ${printable(message)}\n`);
}

/** Writes a report to standard error, where standard output is taken. */
export function printAside(text: string): void {
  write(process.stderr, text);
}

function write(stream: NodeJS.WriteStream, text: string | Uint8Array): void {
  if (text.length === 0) return;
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
