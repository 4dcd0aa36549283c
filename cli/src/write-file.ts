import { accessSync, constants, readFileSync } from "node:fs";
import { mkdir, realpath, stat, writeFile as writeInPlace } from "node:fs/promises";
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

/** One of the user's sources as it was read, and what is to take its place. */
export interface Replacement {
  readonly path: string;
  readonly original: Uint8Array;
  readonly bytes: Uint8Array;
}

/** Each write waits for the disk, which takes no longer for several at once. */
const CONCURRENT_WRITES = 32;

/** Gives those that were made, and says of each other why it could not be. */
export async function replaceAll<Each extends Replacement>(all: readonly Each[]): Promise<Each[]> {
  const faults = new Map<Each, string>();
  const queue = all.values();
  const turns = new Map<string, Promise<void>>();
  const work = async (): Promise<void> => {
    for (const each of queue) {
      // Two names of one file are written in turn.
      const file = await realpath(each.path).catch(() => each.path);
      const turn = Promise.resolve(turns.get(file))
        .then(() => replaceFile(each))
        .catch((error: unknown) => {
          if (!(error instanceof UsageError)) throw error;
          faults.set(each, error.message);
        });
      turns.set(file, turn);
      await turn;
    }
  };
  await Promise.all(Array.from({ length: CONCURRENT_WRITES }, work));
  for (const fault of all.flatMap((each) => faults.get(each) ?? [])) printProblem("error", fault);
  return all.filter((each) => !faults.has(each));
}

/** An atomic write would also replace a file that is read-only, or that was just edited. */
async function replaceFile({ path, original, bytes }: Replacement): Promise<void> {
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
