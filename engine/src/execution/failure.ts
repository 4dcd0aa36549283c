import { closeSync, fstatSync, openSync, readSync, statfsSync } from "node:fs";
import { join } from "node:path";
import type { Attempt } from "./events.js";

const TAIL = { lines: 20, bytes: 8192 };
const NEARLY_FULL_BYTES = 2 ** 20;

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
