import { join } from "node:path";
import { defaultCacheDirectory, digest, readStored, store } from "./cache-files.js";

export interface CachedImport {
  readonly text: string;
  readonly etag: string | null;
  /** When the server last vouched for the text, in milliseconds since 1970. */
  readonly checkedAt: number;
}

/** A change of the entries' format takes a new folder. */
const FORMAT = "imports-v1";

/** Fetched files, one to an entry. */
export class ImportCache {
  readonly #folder: string;

  constructor(directory = defaultCacheDirectory()) {
    this.#folder = join(directory, FORMAT);
  }

  async read(url: string): Promise<CachedImport | undefined> {
    const entry = await readStored(this.#pathOf(url));
    return isEntry(entry) ? entry : undefined;
  }

  write(url: string, entry: CachedImport): Promise<void> {
    return store(this.#pathOf(url), entry);
  }

  #pathOf(url: string): string {
    return join(this.#folder, `${digest(url)}.json`);
  }
}

function isEntry(value: unknown): value is CachedImport {
  const { text, etag, checkedAt } = (value ?? {}) as Partial<Record<keyof CachedImport, unknown>>;
  return (
    typeof text === "string" &&
    typeof checkedAt === "number" &&
    (etag === null || typeof etag === "string")
  );
}
