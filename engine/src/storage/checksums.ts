import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import crc32 from "crc-32";
import crc32c from "crc-32/crc32c.js";

const ALGORITHMS = ["sha256", "sha1", "md5", "crc32c", "crc32"] as const;

type Algorithm = (typeof ALGORITHMS)[number];

export interface Checksum {
  readonly algorithm: Algorithm;
  /** In Base64, as the servers give it. */
  readonly value: string;
}

/** The strongest of the checksums that a server gives. */
export function bestChecksum(values: Partial<Record<Algorithm, string>>): Checksum | undefined {
  for (const algorithm of ALGORITHMS) {
    const value = values[algorithm];
    if (value) return { algorithm, value };
  }
  return undefined;
}

export async function hasChecksum(
  path: string,
  { algorithm, value }: Checksum,
  signal: AbortSignal,
): Promise<boolean> {
  const chunks: AsyncIterable<Buffer> = createReadStream(path, { signal });
  const expected = Buffer.from(value, "base64");
  if (algorithm === "crc32" || algorithm === "crc32c") {
    let sum = 0;
    for await (const chunk of chunks)
      sum = (algorithm === "crc32" ? crc32 : crc32c).buf(chunk, sum);
    return expected.length === 4 && expected.readInt32BE() === sum;
  }
  const hash = createHash(algorithm);
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest().equals(expected);
}
