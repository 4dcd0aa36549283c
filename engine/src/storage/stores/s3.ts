import type { Readable } from "node:stream";
import {
  GetObjectCommand,
  HeadObjectCommand,
  paginateListObjectsV2,
  S3Client,
  S3ServiceException,
  type HeadObjectOutput,
  type S3ClientConfig,
} from "@aws-sdk/client-s3";
import { RunError } from "../../messages/errors.js";
import { bestChecksum, type Checksum } from "../checksums.js";
import { offsetOf, rangeFrom, send, type HttpRequest } from "../http.js";
import type { S3Config } from "../settings.js";
import { errorForStatus, NotFound, objectAt, type RemoteFile, type Store } from "../store.js";

/** A request as the SDK gives it to its handler. */
interface SignedRequest extends HttpRequest {
  readonly protocol: string;
  readonly hostname: string;
  readonly port?: number;
  readonly path: string;
  readonly query?: Readonly<Record<string, string | null>>;
}

interface Connection {
  readonly client: S3Client;
  readonly isAnonymous: boolean;
}

/** The SDK has no option for anonymous access, other than a signer that does nothing. */
const ANONYMOUS: S3ClientConfig = {
  credentials: { accessKeyId: "", secretAccessKey: "" },
  signer: { sign: (request) => Promise.resolve(request) },
};

/** Files and folders at `s3://` URLs. */
export class S3Store implements Store {
  readonly #endpoint: string | undefined;
  readonly #payer: "requester" | undefined;
  #connection: Promise<Connection> | undefined;

  constructor(
    private readonly config: S3Config,
    private readonly signal: AbortSignal,
  ) {
    const { AWS_ENDPOINT_URL_S3, AWS_ENDPOINT_URL } = process.env;
    this.#endpoint = [config.endpoint, AWS_ENDPOINT_URL_S3, AWS_ENDPOINT_URL].find(Boolean);
    this.#payer = config.requester_pays ? "requester" : undefined;
  }

  async describe(url: string): Promise<RemoteFile> {
    const { bucket, name } = objectAt(url);
    if (name === "") throw new NotFound("it has no object name");
    const object = { Bucket: bucket, Key: name, RequestPayer: this.#payer };
    const head = await this.#ask((client) =>
      client.send(new HeadObjectCommand({ ...object, ChecksumMode: "ENABLED" })),
    );
    const { ETag, ContentLength: size, LastModified: modified } = head;
    return {
      key: ETag && JSON.stringify([this.#endpoint, url, ETag, size]),
      size,
      modified,
      checksum: checksumOf(head),
      open: async (offset) => {
        const { Body, ContentRange } = await this.#ask((client) =>
          client.send(
            new GetObjectCommand({ ...object, IfMatch: ETag, Range: rangeFrom(offset).range }),
          ),
        );
        // It is the response that our handler gave to the SDK.
        return { body: Body as Readable, offset: offsetOf(ContentRange) };
      },
    };
  }

  list(url: string): Promise<Map<string, number>> {
    const { bucket, name: prefix } = objectAt(url);
    const query = { Bucket: bucket, Prefix: prefix, RequestPayer: this.#payer };
    return this.#ask(async (client) => {
      const sizes = new Map<string, number>();
      for await (const { Contents = [] } of paginateListObjectsV2({ client }, query))
        for (const { Key = "", Size = 0 } of Contents) sizes.set(Key.slice(prefix.length), Size);
      return sizes;
    });
  }

  async #ask<Result>(request: (client: S3Client) => Promise<Result>): Promise<Result> {
    const { client, isAnonymous } = await (this.#connection ??= this.#connect());
    try {
      return await request(client);
    } catch (error) {
      if (!(error instanceof S3ServiceException)) throw error;
      // The server's own message can repeat the key and the signature, so it is left out.
      const status = error.$metadata.httpStatusCode ?? 500;
      const advice = isAnonymous
        ? " to a request without credentials"
        : `; check the credentials${this.#payer ? "" : ", and whether the bucket needs `run.storage.s3.requester_pays`"}`;
      throw errorForStatus(status, status === 403 ? advice : "");
    }
  }

  async #connect(): Promise<Connection> {
    // The SDK warns that its future releases need a newer Node. Users cannot act on that.
    process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = "true";
    const { anonymous, region } = this.config;
    const common: S3ClientConfig = {
      endpoint: this.#endpoint,
      forcePathStyle: this.#endpoint !== undefined,
      followRegionRedirects: true,
      maxAttempts: 1,
      responseChecksumValidation: "WHEN_REQUIRED",
      requestHandler: { handle: (request: SignedRequest) => this.#handle(request) },
    };
    common.region = region ?? (await new S3Client(common).config.region().catch(() => "us-east-1"));
    const client = new S3Client(common);
    return !anonymous && (await hasCredentials(client))
      ? { client, isAnonymous: false }
      : { client: new S3Client({ ...common, ...ANONYMOUS }), isAnonymous: true };
  }

  /** Sends the SDK's requests like all others, so that they have the same proxy and time limit. */
  async #handle(request: SignedRequest): Promise<{ response: object }> {
    const { protocol, hostname, port, path, query = {} } = request;
    const search = Object.entries(query)
      .map(([name, value]) => `${name}=${encodeURIComponent(value ?? "")}`)
      .join("&");
    const url = `${protocol}//${hostname}${port ? `:${port}` : ""}${path}${search && `?${search}`}`;
    const body = await send(url, request, this.signal);
    return { response: { statusCode: body.statusCode, headers: body.headers, body } };
  }
}

async function hasCredentials(client: S3Client): Promise<boolean> {
  try {
    await client.config.credentials();
    return true;
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    if (!message.startsWith("Could not load credentials from any providers"))
      throw new RunError(`the AWS credentials cannot be used: ${message}`);
    const profile = process.env.AWS_PROFILE;
    if (profile) throw new RunError(`the AWS profile \`${profile}\` has no credentials`);
    return false;
  }
}

/** A checksum with a dash is one of the parts' checksums, and cannot be compared with the file's. */
function checksumOf(head: HeadObjectOutput): Checksum | undefined {
  const ofWholeFile = (value?: string): string | undefined =>
    head.ChecksumType === "COMPOSITE" || value?.includes("-") ? undefined : value;
  // The ETag is the MD5, unless the object was uploaded in parts or is encrypted with a user's key.
  const hasOwnKey = head.SSECustomerAlgorithm ?? head.ServerSideEncryption?.startsWith("aws:");
  const md5 = hasOwnKey ? undefined : /^"?([\da-f]{32})"?$/.exec(head.ETag ?? "")?.[1];
  return bestChecksum({
    sha256: ofWholeFile(head.ChecksumSHA256),
    sha1: ofWholeFile(head.ChecksumSHA1),
    crc32c: ofWholeFile(head.ChecksumCRC32C),
    crc32: ofWholeFile(head.ChecksumCRC32),
    md5,
  });
}
