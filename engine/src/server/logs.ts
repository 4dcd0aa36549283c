import { constants, type Stats } from "node:fs";
import { open, type FileHandle } from "node:fs/promises";
import { join } from "node:path";
import type { Page, PageQuery } from "./records.js";
import type { Log, LogSource, Task } from "./schemas.js";

export const MOST_CHUNKS = 100;

const CHUNK_BYTES = 4096;

/** A chunk's id is its number from here, so that it stays while both logs grow. It is the token too. */
const FIRST_ID: Readonly<Record<LogSource, number>> = { stdout: 0, stderr: 10 ** 12 };

/** A character of UTF-8 has so many bytes after its first. */
const LONGEST_TAIL = 3;

/** Reads only the chunks of one page: those of `stdout`, and then those of `stderr`. */
export async function logsOf(
  task: Task,
  { limit, next_token: token = "0", source: wanted }: PageQuery & { readonly source?: LogSource },
): Promise<Page<Log>> {
  const items: Log[] = [];
  let total = 0;
  let next: string | null = null;
  for (const source of wanted ? [wanted] : (["stdout", "stderr"] as const)) {
    await withLog(join(task.directory, source), async (file, { size, mtime }) => {
      const count = Math.ceil(size / CHUNK_BYTES);
      total += count;
      let index = Math.max(Number(token) - FIRST_ID[source], 0);
      for (; index < count && items.length < Math.min(limit, MOST_CHUNKS); index++) {
        const bytes = await readChunk(file, index);
        items.push({
          id: FIRST_ID[source] + index,
          task_name: task.name,
          source,
          chunk: [...bytes],
          text: bytes.toString(),
          created_at: mtime.toISOString(),
        });
      }
      if (index < count) next ??= String(FIRST_ID[source] + index);
    });
  }
  return { items, total, next_token: next };
}

/** A command can put a link in the place of its log, to what it could not read from its container. */
async function withLog(
  path: string,
  read: (file: FileHandle, stats: Stats) => Promise<void>,
): Promise<void> {
  const { O_RDONLY, O_NOFOLLOW, O_NONBLOCK } = constants;
  const file = await open(path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK).catch(() => undefined);
  try {
    const stats = await file?.stat();
    if (file && stats?.isFile()) await read(file, stats);
  } finally {
    await file?.close();
  }
}

/** A character that lies across a border goes with the chunk in which it begins. */
async function readChunk(file: FileHandle, index: number): Promise<Buffer> {
  const buffer = Buffer.alloc(CHUNK_BYTES + LONGEST_TAIL);
  const { bytesRead } = await file.read({ buffer, position: index * CHUNK_BYTES });
  const borderAt = (start: number): number => {
    let border = start;
    while (border < start + LONGEST_TAIL && buffer.readUInt8(border) >> 6 === 0b10) border++;
    return border;
  };
  return buffer.subarray(index === 0 ? 0 : borderAt(0), Math.min(borderAt(CHUNK_BYTES), bytesRead));
}
