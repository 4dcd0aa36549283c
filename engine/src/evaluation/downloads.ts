import { existsSync, mkdirSync, renameSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { reasonOf, RunError, Stopped } from "../messages/errors.js";
import { Layout, linkToCache, linkToMirror } from "../storage/layout.js";
import { mirroredPath } from "../storage/mirrors.js";
import type { Found, Remote, RemoteSettings } from "../storage/remote.js";
import { hasDotSegment, NotFound, type RemoteFile } from "../storage/store.js";
import { unsupportedUrl, withoutSecrets } from "../storage/urls.js";
import { digestOf } from "../system/digest.js";
import { Gate } from "../system/gate.js";
import { Results } from "./pending.js";

const DOWNLOADS_AT_ONCE = 4;
const LOOKUPS_AT_ONCE = 16;

/** How an expression reads URLs. Call its methods under `patiently`. */
export interface UrlReader {
  /** The local paths of the files and folders, which are downloaded side by side. */
  pathsOf(urls: readonly string[]): string[];
  /** Their sizes in bytes, or for a mirrored one its path. A file of unknown size is downloaded. */
  sizesOf(urls: readonly string[]): (number | string)[];
  /** Whether the server says that there is nothing at a URL. Any other failure gives false. */
  isAbsent(url: string): boolean;
}

/** For expressions that are evaluated outside a run. */
export const NO_URLS: UrlReader = { pathsOf: refuse, sizesOf: refuse, isAbsent: () => false };

function refuse(urls: readonly string[]): never[] {
  if (urls.length > 0) throw new RunError("a URL can be read only in a run");
  return [];
}

/** What is at a URL, or the path of its copy in a mirror. */
export type Lookup = Found | { readonly kind: "mirrored"; readonly path: string };

/** The remote files and folders of one run. Each is looked up once, and downloaded at most once. */
export class Downloads implements UrlReader {
  readonly #lookups = new Results((url) => this.#lookUp(url));
  readonly #paths = new Results((url) => this.#localize(url));
  readonly #siblings = new Results((url) =>
    this.lookUp(url).then(
      () => this.#paths.get(url),
      () => undefined,
    ),
  );
  readonly #lookupGate = new Gate(LOOKUPS_AT_ONCE);
  readonly #downloadGate = new Gate(DOWNLOADS_AT_ONCE);
  readonly #layout: Layout;
  #loaded: Promise<Remote> | undefined;

  constructor(
    private readonly folder: string,
    private readonly settings: RemoteSettings,
    private readonly signal: AbortSignal,
    private readonly log: (message: string) => void,
  ) {
    this.#layout = new Layout(folder);
  }

  lookUp(url: string): Promise<Lookup> {
    return this.#lookups.get(url);
  }

  pathsOf(urls: readonly string[]): string[] {
    return withOwnError(() => this.#paths.now(urls));
  }

  sizesOf(urls: readonly string[]): (number | string)[] {
    const sizes = withOwnError(() => this.#lookups.now(urls)).map(sizeOf);
    const unknown = urls.filter((_, index) => sizes[index] === undefined);
    return [...sizes.filter((size) => size !== undefined), ...this.pathsOf(unknown)];
  }

  isAbsent(url: string): boolean {
    try {
      this.#lookups.now([url]);
      return false;
    } catch (error) {
      if (error instanceof RunError) return error instanceof NotFound;
      throw error;
    }
  }

  /**
   * Downloads the files that are beside downloaded ones in their remote folder, such as the index that
   * `bam + ".bai"` names. It skips those that are not there. Call it under `patiently`.
   */
  addSiblings(paths: readonly string[]): void {
    const urls = paths.flatMap((path) =>
      existsSync(path) ? [] : (this.#layout.urlFor(path) ?? []),
    );
    withOwnError(() => this.#siblings.now(urls));
  }

  get #remote(): Promise<Remote> {
    return (this.#loaded ??= import("../storage/remote.js").then(
      ({ Remote }) => new Remote(this.settings, this.signal, this.log),
    ));
  }

  async #lookUp(url: string): Promise<Lookup> {
    const { policy, mirrors = {} } = this.settings;
    const problem =
      policy && !policy.allows(url)
        ? "is not among the URLs that the server allows"
        : unsupportedUrl(url);
    if (problem !== undefined) throw new RunError(`${withoutSecrets(url)} ${problem}`);
    const path = mirroredPath(mirrors, url);
    return path === undefined ? this.#find(url) : { kind: "mirrored", path };
  }

  #find(url: string): Promise<Found> {
    return this.#explained(
      url,
      this.#lookupGate.pass(async () => (await this.#remote).find(url)),
    );
  }

  async #localize(url: string): Promise<string> {
    const found = await this.lookUp(url);
    if (found.kind === "mirrored" && statSync(found.path).isDirectory()) return found.path;
    const path = this.#layout.pathFor(url);
    // A mirror may lack a file's index, which must still be placed beside it.
    if (found.kind === "mirrored") linkToMirror(found.path, path);
    else if (found.kind === "File")
      await this.#explained(url, this.#download(url, found.file, path));
    else await Promise.all([...found.sizes.keys()].map((name) => this.#addMember(url, name, path)));
    return path;
  }

  /** A name that ends in a slash is an object that marks a folder. */
  async #addMember(folderUrl: string, name: string, folder: string): Promise<void> {
    const url = folderUrl.replace(/\/?$/, "/") + name;
    if (hasDotSegment(name))
      throw new RunError(`${url} cannot be read: its name is not a valid path`);
    if (name === "" || name.endsWith("/"))
      return void mkdirSync(join(folder, name), { recursive: true });
    const found = await this.#find(url);
    if (found.kind === "File")
      await this.#explained(url, this.#download(url, found.file, join(folder, name)));
  }

  #download(url: string, file: RemoteFile, path: string): Promise<void> {
    return this.#downloadGate.pass(async () => {
      this.signal.throwIfAborted();
      mkdirSync(dirname(path), { recursive: true });
      const part = join(this.folder, `${digestOf(path).slice(0, 16)}.part`);
      const stored = await (await this.#remote).download(url, file, part);
      if (stored === part) renameSync(part, path);
      else linkToCache(stored, path);
    });
  }

  #adviceFor(url: string, error: unknown): string {
    const isWithheld = this.settings.policy?.allowsCredentials(url) === false;
    return isWithheld && reasonOf(error).includes("without credentials")
      ? "; this server uses its credentials only for its `--allowed-input-urls`"
      : "";
  }

  async #explained<Result>(url: string, work: Promise<Result>): Promise<Result> {
    try {
      return await work;
    } catch (error) {
      if (this.signal.aborted) throw new Stopped();
      // An error with a path is one of the local disk, and not of the server.
      const message =
        error instanceof Error && "path" in error
          ? `${url} cannot be stored at ${String(error.path)}: ${reasonOf(error)}`
          : `${url} cannot be read: ${reasonOf(error)}${this.#adviceFor(url, error)}`;
      throw new (error instanceof NotFound ? NotFound : RunError)(withoutSecrets(message));
    }
  }
}

function sizeOf(found: Lookup): number | string | undefined {
  if (found.kind === "mirrored") return found.path;
  if (found.kind === "File") return found.file.size;
  return [...found.sizes.values()].reduce((sum, size) => sum + size, 0);
}

/** An error gets the place where it is caught, so each use of a URL needs an error of its own. */
function withOwnError<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof RunError ? new RunError(error.message) : error;
  }
}
