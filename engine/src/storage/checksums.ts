import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import crc32 from "crc-32";
import crc32c from "crc-32/crc32c.js";

/** The bytes in each kind of checksum, from the strongest kind to the weakest. */
const LENGTHS = [
  ["sha256", 32],
  ["sha1", 20],
  ["md5", 16],
  ["crc32c", 4],
  ["crc32", 4],
] as const;

type Algorithm = (typeof LENGTHS)[number][0];

export interface Checksum {
  readonly algorithm: Algorithm;
  readonly value: Buffer;
}

/** The strongest of the checksums that a server gives, in Base64 or hex. A malformed one is skipped. */
export function bestChecksum(texts: Partial<Record<Algorithm, string>>): Checksum | undefined {
  for (const [algorithm, length] of LENGTHS) {
    const text = texts[algorithm] ?? "";
    const isHex = text.length === 2 * length && /^[\da-f]+$/i.test(text);
    const value = Buffer.from(text, isHex ? "hex" : "base64");
    if (value.length === length) return { algorithm, value };
  }
  return undefined;
}

export async function hasChecksum(
  path: string,
  { algorithm, value }: Checksum,
  signal: AbortSignal,
): Promise<boolean> {
  const chunks: AsyncIterable<Buffer> = createReadStream(path, { signal });
  if (algorithm === "crc32" || algorithm === "crc32c") {
    let sum = 0;
    for await (const chunk of chunks)
      sum = (algorithm === "crc32" ? crc32 : crc32c).buf(chunk, sum);
    return value.readInt32BE() === sum;
  }
  const hash = createHash(algorithm);
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest().equals(value);
}
