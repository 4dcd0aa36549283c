import type { IncomingHttpHeaders } from "node:http";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { RunError } from "../../messages/errors.js";
import { bestChecksum, type Checksum } from "../checksums.js";
import {
  isSuccess,
  offsetOf,
  rangeFrom,
  send,
  type HttpRequest,
  type HttpResponse,
} from "../http.js";
import { errorForStatus, type Content, type RemoteFile, type Store } from "../store.js";
import { isWebAddress } from "../urls.js";

const MOST_REDIRECTS = 20;

/** The parameters of a signed URL. They change each time that the same file is signed. */
const SIGNATURE = /^(?:x-amz-.*|x-goog-.*|awsaccesskeyid|googleaccessid|signature|expires)$/i;

/** Formats that are gzip themselves. For any other file, gzip from the server is only for the transfer. */
const GZIP_FILE = /\.(?:gz|gzip|bgzf?|tgz|svgz|mgz|bam|bcf|tbi|csi|rds|rda|rdata)$/i;

const IDENTITY = { "accept-encoding": "identity" };

/** How to request a file, and what the response should have. */
interface Expectation {
  readonly isGzip: boolean;
  readonly encoding: string;
  readonly version?: string;
  readonly size?: number;
}

/** Files at `http` and `https` URLs. */
export class WebStore implements Store {
  constructor(
    private readonly signal: AbortSignal,
    private readonly allowsRedirect: (url: string) => boolean,
  ) {}

  async describe(url: string): Promise<RemoteFile> {
    const { headers } = await this.#probe(url);
    const isGzip =
      GZIP_FILE.test(new URL(url).pathname) || /gzip/.test(headers["content-type"] ?? "");
    // Google Cloud Storage decompresses such an object, unless the client accepts gzip.
    const isStoredCompressed = headers["x-goog-stored-content-encoding"] === "gzip";
    if (isStoredCompressed || (!isGzip && isCompressed(headers))) {
      const encoding = isGzip ? "gzip" : "identity";
      return { open: () => this.#open(url, 0, { isGzip, encoding }) };
    }
    const size = sizeOf(headers);
    const version = versionOf(headers);
    return {
      key:
        version === undefined || size === undefined
          ? undefined
          : JSON.stringify([withoutSignature(url), version, size]),
      size,
      checksum: checksumOf(headers),
      open: (offset) => this.#open(url, offset, { isGzip, encoding: "identity", version, size }),
    };
  }

  /** Gets the headers alone. A signed URL is valid only for GET, and some servers mishandle HEAD. */
  async #probe(url: string): Promise<HttpResponse> {
    const ask = async (request: HttpRequest): Promise<HttpResponse> =>
      (await this.#follow(url, request)).destroy();
    const head = await ask({ method: "HEAD", headers: IDENTITY }).catch(() => undefined);
    if (head && isSuccess(head) && sizeOf(head.headers) !== 0) return head;
    let response = await ask({ headers: { ...IDENTITY, range: "bytes=0-0" } });
    // An empty file has no first byte.
    if (response.statusCode === 416) response = await ask({ headers: IDENTITY });
    if (isSuccess(response)) return response;
    throw errorForStatus(response.statusCode);
  }

  async #open(url: string, wanted: number, expected: Expectation): Promise<Content> {
    const { isGzip, encoding, version, size } = expected;
    const response = await this.#follow(url, {
      headers: { "accept-encoding": encoding, ...rangeFrom(wanted) },
    });
    if (!isSuccess(response)) throw errorForStatus(response.destroy().statusCode);
    const { headers } = response;
    const offset = offsetOf(headers["content-range"]);
    const needsDecoding = !isGzip && isCompressed(headers);
    // Some servers give a new version, or without one a new size, in every response.
    const hasChanged =
      version === undefined
        ? (sizeOf(headers) ?? size) !== size
        : (versionOf(headers) ?? version) !== version;
    if (!needsDecoding && !hasChanged) return { body: response, offset };
    if (offset > 0 && wanted > 0) {
      response.destroy();
      return this.#open(url, 0, expected);
    }
    const body = needsDecoding ? pipeline(response, createGunzip(), () => undefined) : response;
    return { body, offset, isUndescribed: true };
  }

  async #follow(url: string, request: HttpRequest): Promise<HttpResponse> {
    let next = new URL(url).href;
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      const response = await send(next, request, this.signal);
      const { location } = response.headers;
      if (Math.floor(response.statusCode / 100) !== 3 || location === undefined) return response;
      response.destroy();
      next = URL.canParse(location, next) ? new URL(location, next).href : "";
      if (!isWebAddress(next) || !this.allowsRedirect(next))
        throw new RunError("it redirects to a URL that is not allowed");
    }
    throw new RunError(`it redirects more than ${MOST_REDIRECTS} times`);
  }
}

function isCompressed(headers: IncomingHttpHeaders): boolean {
  return /^(?:x-)?gzip$/i.test(headers["content-encoding"] ?? "");
}

function sizeOf(headers: IncomingHttpHeaders): number | undefined {
  const text = headers["content-range"]?.replace(/.*\//, "") ?? headers["content-length"] ?? "";
  return /^\d+$/.test(text) ? Number(text) : undefined;
}

/** A weak ETag does not promise the same bytes. */
function versionOf({ etag, "last-modified": modified }: IncomingHttpHeaders): string | undefined {
  return etag !== undefined && !etag.startsWith("W/") ? etag : modified;
}

function checksumOf(headers: IncomingHttpHeaders): Checksum | undefined {
  const digests = [headers["repr-digest"], headers.digest, headers["x-goog-hash"]].join();
  const named = (name: string): string | undefined =>
    new RegExp(`(?:^|[ ,])${name}=:?([A-Za-z\\d+/]+)`, "i").exec(digests)?.[1];
  // `Content-MD5` describes only the bytes of its own response.
  const md5 = headers["content-range"] === undefined ? headers["content-md5"] : undefined;
  return bestChecksum({
    sha256: named("sha-256"),
    md5: named("md5") ?? md5?.toString(),
    crc32c: named("crc32c"),
  });
}

function withoutSignature(url: string): string {
  const { origin, pathname, searchParams } = new URL(url);
  const kept = [...searchParams].filter(([name]) => !SIGNATURE.test(name));
  return `${origin}${pathname}?${new URLSearchParams(kept).toString()}`;
}
