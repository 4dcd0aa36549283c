import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { printable } from "@wdl-lint/core";
import type { RunEnd } from "./run-end.js";

/** Appends a line to the `output.log` of each folder. */
export function appendToLogs(
  folders: readonly string[],
  text: string,
  time = new Date().toISOString(),
): void {
  const line = `${time} ${printable(text, true)}\n`;
  for (const path of folders.map((folder) => join(folder, "output.log"))) {
    try {
      appendFileSync(path, line);
    } catch (error) {
      throw error instanceof Error ? Object.assign(error, { path }) : error;
    }
  }
}

/** The log of the output folder gets the status, and the log of the run also gets the error. */
export function logEnd(root: string, directory: string, end: RunEnd): void {
  const { uuid, status, error, completed_at: time } = end;
  appendToLogs([directory, root], `run ${uuid} ${status}`, time);
  if (error !== null) appendToLogs([directory], `error: ${error}`, time);
}
