import { RunError } from "../messages/errors.js";
import { CacheEntry } from "./download-cache.js";
import { withRetries, type RetryPolicy } from "./retries.js";
import type { StorageSettings } from "./settings.js";
import { NotFound, type RemoteFile, type Store } from "./store.js";
import { WebStore } from "./stores/web.js";
import { transfer } from "./transfer.js";
import { isWebAddress, withoutSecrets, type UrlPolicy } from "./urls.js";

const DEFAULT_RETRIES = 5;

/** What is at a URL. A folder has the sizes of its files, by their relative paths. */
export type Found =
  | { readonly kind: "File"; readonly file: RemoteFile }
  | { readonly kind: "Directory"; readonly sizes: ReadonlyMap<string, number> };

export interface RemoteSettings extends StorageSettings {
  readonly cacheFolder: string;
  readonly policy?: UrlPolicy;
}

/** Reads URLs of every supported kind for one run. The cloud clients are loaded when first used. */
export class Remote {
  readonly #stores = new Map<string, Promise<Store>>();

  constructor(
    private readonly settings: RemoteSettings,
    private readonly signal: AbortSignal,
    private readonly log: (message: string) => void,
  ) {}

  /** Reads metadata only. In a bucket, a name without an object of its own can be a folder. */
  async find(url: string): Promise<Found> {
    const store = await this.#storeFor(url);
    const list = store.list?.bind(store);
    const retrying = this.#retryPolicy(`looking up ${withoutSecrets(url)}`);
    let absence: unknown;
    if (!list || !url.endsWith("/")) {
      try {
        return { kind: "File", file: await withRetries(retrying, () => store.describe(url)) };
      } catch (error) {
        if (!list || !(error instanceof NotFound)) throw error;
        absence = error;
      }
    }
    const sizes = await withRetries(retrying, async () => list(url.replace(/\/?$/, "/"))).catch(
      (error: unknown) => {
        // Someone who can read objects is not always allowed to list them.
        if (error instanceof NotFound || (absence && error instanceof RunError)) return undefined;
        throw error;
      },
    );
    if (!sizes?.size) throw new NotFound("it does not exist");
    return { kind: "Directory", sizes };
  }

  /** Gives the path of the file in the cache, or `fallback` if the file cannot be cached. */
  async download(url: string, file: RemoteFile, fallback: string): Promise<string> {
    const activity = `downloading ${withoutSecrets(url)}`;
    const download = (path: string): Promise<void> => {
      this.log(activity);
      return transfer(file, path, this.#retryPolicy(activity));
    };
    if (file.key === undefined) return download(fallback).then(() => fallback);
    const entry = new CacheEntry(this.settings.cacheFolder, file.key);
    if (!entry.isComplete()) await entry.fill(download, file.modified);
    return entry.path;
  }

  #retryPolicy(activity: string): RetryPolicy {
    const { retries = DEFAULT_RETRIES } = this.settings;
    return { retries, signal: this.signal, report: (text) => this.log(`${activity}: ${text}`) };
  }

  #storeFor(url: string): Promise<Store> {
    const scheme = isWebAddress(url) ? "web" : url.slice(0, 2).toLowerCase();
    const hasCredentials = this.settings.policy?.allowsCredentials(url) ?? true;
    const key = `${scheme} ${hasCredentials}`;
    const store = this.#stores.get(key) ?? this.#create(scheme, hasCredentials);
    this.#stores.set(key, store);
    return store;
  }

  async #create(scheme: string, hasCredentials: boolean): Promise<Store> {
    const { google, s3, policy } = this.settings;
    if (scheme === "web") return new WebStore(this.signal, (url) => policy?.allows(url) ?? true);
    if (scheme === "gs") {
      const { GoogleStore } = await import("./stores/google.js");
      const config = hasCredentials
        ? { ...google }
        : { endpoint: google?.endpoint, anonymous: true };
      return new GoogleStore(config, this.signal);
    }
    const { S3Store } = await import("./stores/s3.js");
    const config = hasCredentials ? { ...s3 } : { ...s3, anonymous: true, requester_pays: false };
    return new S3Store(config, this.signal);
  }
}
