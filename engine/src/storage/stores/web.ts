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

/** Names that promise plain text. If a server compresses such a file, that is only for the transfer. */
const TEXT_FILE =
  /\.(?:txt|[ct]sv|json|ya?ml|xml|html?|list|interval_list|bed|vcf|sam|g[ft]f3?|fa|fai|fasta|fq|fastq|dict|py|r|sh)$/i;

const IDENTITY = { "accept-encoding": "identity" };

/** Files at `http` and `https` URLs. */
export class WebStore implements Store {
  constructor(
    private readonly signal: AbortSignal,
    private readonly allowsRedirect: (url: string) => boolean,
  ) {}

  async describe(url: string): Promise<RemoteFile> {
    const { headers } = await this.#probe(url);
    const isText = TEXT_FILE.test(new URL(url).pathname);
    // Google Cloud Storage decompresses such an object, unless the client accepts gzip.
    const isStoredCompressed = headers["x-goog-stored-content-encoding"] === "gzip";
    if (isText ? isStoredCompressed || isCompressed(headers) : isStoredCompressed) {
      const encoding = isText ? IDENTITY : { "accept-encoding": "gzip" };
      return { open: () => this.#open(url, encoding, isText) };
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
      open: (offset) => this.#open(url, { ...IDENTITY, ...rangeFrom(offset) }, isText, version),
    };
  }

  /** Gets the headers alone. A signed URL is valid only for GET, and some servers have no HEAD. */
  async #probe(url: string): Promise<HttpResponse> {
    for (const request of [
      { method: "HEAD", headers: IDENTITY },
      { headers: { ...IDENTITY, range: "bytes=0-0" } },
    ]) {
      const response = (await this.#follow(url, request)).destroy();
      if (isSuccess(response)) return response;
      // An empty file has no first byte.
      if (!request.method && response.statusCode !== 416) throw errorForStatus(response.statusCode);
    }
    const response = (await this.#follow(url, { headers: IDENTITY })).destroy();
    if (isSuccess(response)) return response;
    throw errorForStatus(response.statusCode);
  }

  async #open(
    url: string,
    headers: HttpRequest["headers"],
    isText: boolean,
    version?: string,
  ): Promise<Content> {
    const response = await this.#follow(url, { headers });
    if (!isSuccess(response)) throw errorForStatus(response.destroy().statusCode);
    if (isText && isCompressed(response.headers) && response.statusCode !== 206)
      return {
        body: pipeline(response, createGunzip(), () => undefined),
        offset: 0,
        isDecoded: true,
      };
    if (version !== undefined && (versionOf(response.headers) ?? version) !== version) {
      response.destroy();
      throw errorForStatus(412);
    }
    return { body: response, offset: offsetOf(response.headers["content-range"]) };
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
