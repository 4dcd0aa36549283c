import { createHash, randomUUID } from "node:crypto";
import { mkdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

export interface CachedImport {
  readonly text: string;
  readonly etag: string | null;
  /** When the server last vouched for the text, in milliseconds since 1970. */
  readonly checkedAt: number;
}

/** A change of the entries' format takes a new folder. */
const FORMAT = "imports-v1";

/** Fetched files, one to an entry. Whatever goes wrong with it, the cache is merely empty. */
export class ImportCache {
  readonly #folder: string;

  constructor(directory = defaultDirectory()) {
    this.#folder = join(directory, FORMAT);
  }

  async read(url: string): Promise<CachedImport | undefined> {
    try {
      const entry: unknown = JSON.parse(await readFile(this.#pathOf(url), "utf8"));
      return isEntry(entry) ? entry : undefined;
    } catch {
      return undefined;
    }
  }

  async write(url: string, entry: CachedImport): Promise<void> {
    const path = this.#pathOf(url);
    const partial = `${path}.${randomUUID()}`;
    try {
      await mkdir(dirname(path), { recursive: true, mode: 0o700 });
      await writeFile(partial, JSON.stringify(entry));
      await rename(partial, path);
    } catch {
      await rm(partial, { force: true }).catch(() => undefined);
    }
  }

  #pathOf(url: string): string {
    return join(this.#folder, `${createHash("sha256").update(url).digest("hex")}.json`);
  }
}

function defaultDirectory(): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "wdl-lint");
}

function isEntry(value: unknown): value is CachedImport {
  const { text, etag, checkedAt } = (value ?? {}) as Partial<Record<keyof CachedImport, unknown>>;
  return (
    typeof text === "string" &&
    typeof checkedAt === "number" &&
    (etag === null || typeof etag === "string")
  );
}
