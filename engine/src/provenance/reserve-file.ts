import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { RunEnd } from "./run-end.js";

const RESERVED_BYTES = 64 * 1024;
const SHORT_ERROR_LENGTH = 300;

/** Allocates a file that can be overwritten when the disk is full. */
export function createReserve(path: string, folderMode: number): void {
  // Everyone who can write to the output folder must be able to add a file here.
  if (mkdirSync(dirname(path), { recursive: true }) !== undefined) {
    try {
      chmodSync(dirname(path), folderMode);
    } catch {
      // Some file systems have no permissions.
    }
  }
  try {
    writeFileSync(path, Buffer.alloc(RESERVED_BYTES, " "));
  } catch (error) {
    rmSync(path, { force: true });
    throw error;
  }
}

/** Overwrites the file in place, with one end on each line. A new file would need free space. */
export function writeReserve(path: string, ends: readonly RunEnd[]): void {
  let text = linesOf(ends);
  if (Buffer.byteLength(text) > RESERVED_BYTES) text = linesOf(ends.map(shortened));
  const content = Buffer.alloc(RESERVED_BYTES, " ");
  content.write(text);
  writeFileSync(path, content, { flag: "r+", flush: true });
}

/** Skips a line that is incomplete because it did not fit or is being written. */
export function readReserve(path: string): RunEnd[] {
  return readFileSync(path, "utf8")
    .split("\n")
    .slice(0, -1)
    .flatMap((line) => {
      try {
        const end: unknown = JSON.parse(line);
        return isEnd(end) ? [end] : [];
      } catch {
        return [];
      }
    });
}

function linesOf(ends: readonly RunEnd[]): string {
  return ends.map((end) => `${JSON.stringify(end)}\n`).join("");
}

function shortened(end: RunEnd): RunEnd {
  return { ...end, error: end.error?.slice(0, SHORT_ERROR_LENGTH) ?? null, tasks: [] };
}

function isEnd(data: unknown): data is RunEnd {
  const { uuid, status, completed_at: time, tasks } = Object(data) as Record<string, unknown>;
  return [uuid, status, time].every((text) => typeof text === "string") && Array.isArray(tasks);
}
