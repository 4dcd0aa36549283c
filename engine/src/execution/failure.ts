import { closeSync, fstatSync, openSync, readSync, statfsSync, statSync } from "node:fs";
import { constants } from "node:os";
import { join } from "node:path";
import type { Exit } from "../backends/backend.js";
import { RunError } from "../messages/errors.js";
import type { Attempt } from "./events.js";
import type { Requirements } from "./requirements.js";

const TAIL = { lines: 20, bytes: 8192 };
const NEARLY_FULL_BYTES = 2 ** 20;

/** A shell gives 128 and its number for a program that a signal has ended. */
const SIGNALS = ["SIGABRT", "SIGKILL", "SIGSEGV", "SIGPIPE", "SIGTERM"] as const;

/** Throws unless the command has succeeded. */
export function judge(
  { code, failure }: Exit,
  { returnCodes, failsOnStderr }: Requirements,
  directory: string,
): void {
  if (failure !== undefined || code === undefined)
    throw new RunError(`the command ${failure ?? "has left no exit code"}`);
  if (returnCodes !== "*" && !returnCodes.includes(code)) {
    const signal = SIGNALS.find((name) => code === 128 + constants.signals[name]);
    const cause = signal ? `, as after ${signal}` : "";
    const expected = returnCodes.join() === "0" ? "" : `, and not with ${returnCodes.join(" or ")}`;
    throw new RunError(`the command ended with exit code ${code}${cause}${expected}`);
  }
  if (failsOnStderr && statSync(join(directory, "stderr")).size > 0)
    throw new RunError("the command wrote to standard error, and `failOnStderr` is set");
}

/** All that a user needs to look into a failed attempt. */
export function detailsOf(
  { call, task, number, directory }: Attempt,
  exitCode: number | undefined,
): string[] {
  const stderr = tailOf(join(directory, "stderr"));
  return [
    `  call:      ${call.path || task}`,
    ...(call.shard.length > 0 ? [`  shard:     ${call.shard.join(", ")}`] : []),
    `  attempt:   ${number}`,
    ...(exitCode === undefined ? [] : [`  exit code: ${exitCode}`]),
    `  folder:    ${directory}`,
    ...(isDiskFull(directory) ? ["  the disk is full, which is likely the cause"] : []),
    ...(stderr.length > 0
      ? ["  the end of its stderr:", ...stderr.map((line) => `    ${line}`)]
      : ["  its stderr is empty"]),
  ];
}

function tailOf(path: string): string[] {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const buffer = Buffer.alloc(TAIL.bytes);
    const length = readSync(
      descriptor,
      buffer,
      0,
      TAIL.bytes,
      Math.max(fstatSync(descriptor).size - TAIL.bytes, 0),
    );
    const text = buffer
      .toString("utf8", 0, length)
      .replace(/\p{Cc}\[[\d;]*m/gu, "")
      .trimEnd();
    // A progress bar rewrites its line.
    return text === ""
      ? []
      : text
          .split(/\r?\n/)
          .slice(-TAIL.lines)
          .map((line) => line.slice(line.lastIndexOf("\r") + 1));
  } catch {
    return [];
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Then the command's own complaint may not have been written. */
function isDiskFull(directory: string): boolean {
  try {
    const { bavail, bsize, blocks } = statfsSync(directory);
    return blocks > 0 && bavail * bsize < NEARLY_FULL_BYTES;
  } catch {
    return false;
  }
}
