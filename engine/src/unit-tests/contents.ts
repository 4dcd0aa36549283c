import { createHash } from "node:crypto";
import { open } from "node:fs/promises";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";

const GZIP_MAGIC = Buffer.from([0x1f, 0x8b]);
const LINE_FEED = 0x0a;
const MOST_MEBIBYTES_OF_TEXT = 256;

/** The bytes of a file, unpacked if it is gzip or BGZF, whose own bytes vary with the time and the tool. */
async function* chunksOf(path: string): AsyncGenerator<Buffer> {
  const file = await open(path);
  try {
    const { buffer: head } = await file.read(Buffer.alloc(2), 0, 2, 0);
    const bytes = file.createReadStream({ start: 0, autoClose: false });
    // An error of either stream ends the reading of the last, and is thrown from there.
    yield* head.equals(GZIP_MAGIC) ? pipeline(bytes, createGunzip(), () => undefined) : bytes;
  } finally {
    await file.close();
  }
}

export async function textIn(path: string): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunksOf(path)) {
    size += chunk.length;
    if (size > MOST_MEBIBYTES_OF_TEXT * 2 ** 20)
      throw new Error(`it has more than ${MOST_MEBIBYTES_OF_TEXT} MiB of text`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

/** A last line counts though it has no line break. */
export async function lineCountOf(path: string): Promise<bigint> {
  let count = 0;
  let last = LINE_FEED;
  for await (const chunk of chunksOf(path)) {
    for (let at = chunk.indexOf(LINE_FEED); at >= 0; at = chunk.indexOf(LINE_FEED, at + 1)) count++;
    last = chunk.at(-1) ?? last;
  }
  return BigInt(last === LINE_FEED ? count : count + 1);
}

export async function checksumOf(path: string, algorithm: string): Promise<string> {
  const hash = createHash(algorithm);
  for await (const chunk of chunksOf(path)) hash.update(chunk);
  return hash.digest("hex");
}
