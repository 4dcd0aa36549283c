import { accessSync, constants, readFileSync } from "node:fs";
import { mkdir, stat, writeFile as writeInPlace } from "node:fs/promises";
import { dirname } from "node:path";
import writeAtomically from "write-file-atomic";
import { UsageError } from "./exit.js";
import { printProblem } from "./terminal/output.js";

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

/** Rewrites one of the user's sources, or says why it cannot and gives false. */
export async function tryToReplace(
  path: string,
  original: Uint8Array,
  bytes: Uint8Array,
): Promise<boolean> {
  try {
    await replaceFile(path, original, bytes);
    return true;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    printProblem("error", error.message);
    return false;
  }
}

/** An atomic write would also replace a file that is read-only, or that was just edited. */
async function replaceFile(path: string, original: Uint8Array, bytes: Uint8Array): Promise<void> {
  let present: Buffer;
  try {
    accessSync(path, constants.W_OK);
    present = readFileSync(path);
  } catch {
    throw new UsageError(`${path} is left as it is: it cannot be written`);
  }
  // It may have been written already, under the name of a link to it.
  if (present.equals(bytes)) return;
  if (!present.equals(original))
    throw new UsageError(`${path} is left as it is: it has changed since it was read`);
  await writeFile(path, Buffer.from(bytes));
}
