import { LIMITS } from "../limits.js";
import { download } from "./download.js";
import { ImportCache, type CachedImport } from "./import-cache.js";
import type { ImportOptions } from "./options.js";
import type { Request } from "./proxy.js";
import { readText, type Reading } from "./read-text.js";

/** A URL may name a branch, so a copy is trusted only for so long before the server is asked. */
const FRESH_MILLISECONDS = 60 * 60 * 1000;
const DEFAULT_TIMEOUT_SECONDS = 20;

/** The text at `url`, from the cache or the network. Offline and uncached, there is no reading. */
export async function readRemote(
  url: string,
  options: ImportOptions,
): Promise<Reading | undefined> {
  const { isAllowed } = options;
  const cache = isAllowed ? undefined : new ImportCache(options.cacheDirectory);
  const cached = await cache?.read(url);
  if (options.offline) return cached;
  if (cached && Date.now() - cached.checkedAt < FRESH_MILLISECONDS) return cached;

  const seconds = options.importTimeout ?? DEFAULT_TIMEOUT_SECONDS;
  try {
    const request: Request = {
      headers: cached?.etag ? { "if-none-match": cached.etag } : {},
      signal: AbortSignal.timeout(Math.ceil(seconds * 1000)),
    };
    const response = await download(url, request, isAllowed);
    if (!response) return { fault: "redirects to a place that is not allowed" };
    const reading = await readResponse(response, cached);
    // An outage leaves the old copy good. A file that the server has withdrawn does not.
    if (reading.text === undefined) return isOutage(response) ? (cached ?? reading) : reading;
    const etag = response.headers.get("etag") ?? (response.ok ? null : (cached?.etag ?? null));
    await cache?.write(url, { text: reading.text, etag, checkedAt: Date.now() });
    return reading;
  } catch (error) {
    const advice = isAllowed ? "" : "; `--offline` checks the rest without it";
    return cached ?? { fault: `cannot be fetched: ${reasonOf(error, seconds)}${advice}` };
  }
}

async function readResponse(
  response: Response,
  cached: CachedImport | undefined,
): Promise<Reading> {
  if (!response.ok) {
    await response.body?.cancel();
    if (response.status === 304 && cached) return cached;
    return { fault: `cannot be fetched: the server answers ${response.status}` };
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > LIMITS.fileBytes) break;
  }
  const reading = readText(Buffer.concat(chunks));
  const isPage = /^\s*<(?:!doctype|html)/i.test(reading.text ?? "");
  return isPage ? { fault: "is a web page; import the address of the raw file" } : reading;
}

function isOutage({ status }: Response): boolean {
  return status >= 500 || status === 429;
}

function reasonOf(error: unknown, seconds: number): string {
  if (!(error instanceof Error)) return String(error);
  if (error.name === "TimeoutError") return `no answer in ${seconds} s`;
  return error.cause instanceof Error && error.cause.message ? error.cause.message : error.message;
}
