import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

let root: string | undefined;

/** A new, empty folder that lasts as long as the server. */
export function scratchFolder(): string {
  if (root === undefined) {
    const made = (root = mkdtempSync(join(tmpdir(), "wdl-lint-lsp-")));
    process.once("exit", () => rmSync(made, { recursive: true, force: true, maxRetries: 2 }));
  }
  return mkdtempSync(join(root, "_"));
}
