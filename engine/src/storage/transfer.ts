import { constants, createWriteStream, openSync, rmSync, statSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import { RunError } from "../messages/errors.js";
import { sizeText } from "../values/units.js";
import { hasChecksum } from "./checksums.js";
import { withRetries, type RetryPolicy } from "./retries.js";
import type { RemoteFile } from "./store.js";

const REPORT_MILLISECONDS = 5000;

/**
 * Downloads a file to `path`, and verifies it. If `path` holds the first part of the file already,
 * only the rest is requested. The policy's `report` also gets the progress, such as "40% of 2 GiB".
 */
export async function transfer(file: RemoteFile, path: string, policy: RetryPolicy): Promise<void> {
  const { size, checksum } = file;
  const { signal, report } = policy;
  const received = (): number => statSync(path, { throwIfNoEntry: false })?.size ?? 0;
  const timer = setInterval(() => {
    const done = received();
    report(size ? `${Math.floor((100 * done) / size)}% of ${sizeText(size)}` : sizeText(done));
  }, REPORT_MILLISECONDS);
  try {
    for (let mismatches = 0; ; mismatches++) {
      const isVerifiable = await withRetries(
        policy,
        () => receive(file, path, received, signal),
        received,
      );
      if (!isVerifiable || !checksum || (await hasChecksum(path, checksum, signal))) return;
      rmSync(path, { force: true });
      if (mismatches >= Math.min(policy.retries, 1))
        throw new RunError(`its content does not match its ${checksum.algorithm} checksum`);
    }
  } finally {
    clearInterval(timer);
  }
}

/** Returns false if the file's checksum does not apply to the bytes that were received. */
async function receive(
  file: RemoteFile,
  path: string,
  received: () => number,
  signal: AbortSignal,
): Promise<boolean> {
  const { key, size } = file;
  const had = key === undefined || received() > (size ?? 0) ? 0 : received();
  if (had > 0 && had === size) return true;
  const { body, offset, isUndescribed } = await file.open(had);
  try {
    if (offset !== 0 && offset !== had) throw new RunError("the server sends the wrong part of it");
    const { O_WRONLY, O_CREAT, O_TRUNC } = constants;
    const fd = openSync(path, O_WRONLY | O_CREAT | (offset === 0 ? O_TRUNC : 0));
    await pipeline(body, createWriteStream(path, { fd, start: offset }), { signal });
  } finally {
    body.destroy();
  }
  if (isUndescribed) return false;
  if (size !== undefined && received() !== size)
    throw new Error(`the server sent ${received()} bytes, and not ${size}`);
  return true;
}
