import type { Notice } from "@wdl-lint/core";
import { printProblem } from "./output.js";

const printed = new Set<string>();

/** Prints notices to standard error. Each is printed once, even if several configs have it. */
export function printNotices(notices: readonly (string | Notice)[]): void {
  for (const notice of notices) {
    const { message, isFailure } =
      typeof notice === "string" ? { message: notice, isFailure: false } : notice;
    if (!printed.has(message)) printProblem(isFailure ? "error" : "note", message);
    printed.add(message);
  }
}
