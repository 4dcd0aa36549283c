import { json } from "node:stream/consumers";
import type { AuthClient } from "google-auth-library";
import { reasonOf, RunError } from "../../messages/errors.js";
import { bestChecksum } from "../checksums.js";
import { isSuccess, offsetOf, rangeFrom, send, type HttpResponse } from "../http.js";
import type { GoogleConfig } from "../settings.js";
import { errorForStatus, NotFound, objectAt, type RemoteFile, type Store } from "../store.js";

/** The fields that we read of an object in the JSON API. */
interface ObjectResource {
  readonly name: string;
  readonly size: string;
  readonly generation: string;
  readonly md5Hash?: string;
  readonly crc32c?: string;
  readonly updated?: string;
}

interface ObjectPage {
  readonly items?: readonly ObjectResource[];
  readonly nextPageToken?: string;
}

/** Files and folders at `gs://` URLs. */
export class GoogleStore implements Store {
  readonly #endpoint: string;
  #client: Promise<AuthClient | undefined> | undefined;

  constructor(
    private readonly config: GoogleConfig,
    private readonly signal: AbortSignal,
  ) {
    const emulator = process.env.STORAGE_EMULATOR_HOST?.replace(/^(?!https?:\/\/|$)/, "http://");
    const usesEmulator = config.endpoint === undefined && emulator;
    this.#endpoint = (
      usesEmulator ? emulator : (config.endpoint ?? "https://storage.googleapis.com")
    ).replace(/(?:\/storage\/v1)?\/*$/, "");
    if (config.anonymous ?? usesEmulator) this.#client = Promise.resolve(undefined);
  }

  async describe(url: string): Promise<RemoteFile> {
    const { bucket, name } = objectAt(url);
    if (name === "") throw new NotFound("it has no object name");
    const path = `${bucket}/o/${encodeURIComponent(name)}`;
    const object = (await json(await this.#get(path, {}))) as ObjectResource;
    const { generation, md5Hash: md5, crc32c, updated } = object;
    return {
      key: JSON.stringify([this.#endpoint, url, generation, md5, crc32c]),
      size: Number(object.size),
      checksum: bestChecksum({ md5, crc32c }),
      modified: updated === undefined ? undefined : new Date(updated),
      open: async (offset) => {
        // Without this encoding, the server decompresses an object that is stored with gzip.
        const headers = { "accept-encoding": "gzip", ...rangeFrom(offset) };
        const body = await this.#get(path, { alt: "media", generation }, headers);
        return { body, offset: offsetOf(body.headers["content-range"]) };
      },
    };
  }

  async list(url: string): Promise<Map<string, number>> {
    const { bucket, name: prefix } = objectAt(url);
    const sizes = new Map<string, number>();
    let pageToken: string | undefined;
    do {
      const query = { prefix, ...(pageToken && { pageToken }) };
      const page = (await json(await this.#get(`${bucket}/o`, query))) as ObjectPage;
      for (const { name, size } of page.items ?? [])
        sizes.set(name.slice(prefix.length), Number(size));
      pageToken = page.nextPageToken;
    } while (pageToken);
    return sizes;
  }

  async #get(
    path: string,
    query: Readonly<Record<string, string>>,
    headers: Readonly<Record<string, string>> = {},
  ): Promise<HttpResponse> {
    const { billing_project: userProject } = this.config;
    const search = new URLSearchParams({ ...query, ...(userProject && { userProject }) });
    const url = `${this.#endpoint}/storage/v1/b/${path}?${search.toString()}`;
    const authorization = await this.#authorization();
    const response = await send(
      url,
      { headers: { ...headers, ...(authorization && { authorization }) } },
      this.signal,
    );
    if (isSuccess(response)) return response;
    throw errorForStatus(response.statusCode, await detailOf(response, !authorization));
  }

  async #authorization(): Promise<string | undefined> {
    const client = await (this.#client ??= defaultClient());
    try {
      return (await client?.getRequestHeaders())?.get("authorization") ?? undefined;
    } catch (error) {
      const message = `Google's credentials cannot be used: ${reasonOf(error)}`;
      const status = error instanceof Error && "status" in error ? Number(error.status) : 0;
      // The library's error holds the request, and with it the secret, so it is not kept as a cause.
      throw new (status >= 400 && status < 500 ? RunError : Error)(message);
    }
  }
}

/** The Application Default Credentials, if this machine has any. */
async function defaultClient(): Promise<AuthClient | undefined> {
  const { GoogleAuth } = await import("google-auth-library");
  const scopes = "https://www.googleapis.com/auth/devstorage.read_only";
  try {
    // With a project, the library does not run `gcloud` to find one. Reading needs none.
    return await new GoogleAuth({ scopes, projectId: "-" }).getClient();
  } catch (error) {
    if (reasonOf(error).startsWith("Could not load the default credentials")) return undefined;
    // A parser's message would quote the file.
    throw new RunError(
      process.env.GOOGLE_APPLICATION_CREDENTIALS
        ? "GOOGLE_APPLICATION_CREDENTIALS does not name a valid credentials file"
        : "Google's credentials cannot be loaded; run `gcloud auth application-default login`",
    );
  }
}

async function detailOf(response: HttpResponse, isAnonymous: boolean): Promise<string> {
  const body = (await json(response).catch(() => null)) as { error?: { message?: unknown } } | null;
  const message = typeof body?.error?.message === "string" ? body.error.message : "";
  if (/requester pays/i.test(message))
    return "; the requester pays for this bucket, so set `run.storage.google.billing_project`";
  if (isAnonymous && [401, 403].includes(response.statusCode))
    return " to a request without credentials; `gcloud auth application-default login` creates them";
  return message === "" || response.statusCode === 404 ? "" : `: ${message.slice(0, 300)}`;
}
