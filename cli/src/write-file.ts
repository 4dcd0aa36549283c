import { mkdir, stat, writeFile as writeInPlace } from "node:fs/promises";
import { dirname } from "node:path";
import writeAtomically from "write-file-atomic";
import { UsageError } from "./exit.js";

/** Replaces a file whole or not at all, and keeps its mode and any link that leads to it. */
export async function writeFile(path: string, content: string | Buffer): Promise<void> {
  try {
    const existing = await stat(path).catch(() => undefined);
    if (!existing) await mkdir(dirname(path), { recursive: true });
    // A pipe or a device, such as /dev/stdout, is written to and not replaced.
    await (existing && !existing.isFile()
      ? writeInPlace(path, content)
      : writeAtomically(path, content));
  } catch (error) {
    const reason =
      error instanceof Error ? error.message.replace(/^\w+: |, \w+ '.*/g, "") : String(error);
    throw new UsageError(`\`${path}\` cannot be written: ${reason}`);
  }
}
