import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join, posix } from "node:path";
import { SetupError } from "@wdl-lint/core";
import { kindAt, reasonOf } from "../file-system.js";

/** The content of each file of a site, by its path from the root. */
export type SiteFiles = ReadonlyMap<string, Buffer>;

/** Marks a folder as a site's, and lists the files in it that may be replaced or removed. */
const MARKER = ".wdl-lint-site.json";
const FORMAT = 1;
const TEMPORARY = /^\.wdl-lint-\d+\.tmp$/;

/** What a folder may hold and still count as empty, as a new branch for publishing does. */
const BYSTANDERS = new Set([".git", ".gitignore", ".gitkeep", ".nojekyll", ".DS_Store", "CNAME"]);

/** The folder of a site. Whatever in it an earlier run did not write is left as it is. */
export class OutputFolder {
  readonly #path: string;
  readonly #name: string;
  readonly #owned: ReadonlySet<string>;

  /** Refuses a folder that is in other use. `name` is how messages call it. */
  constructor(path: string, name: string) {
    this.#path = path;
    this.#name = name;
    this.#owned = new Set(this.#guarded(() => this.#readMarker()));
  }

  publish(files: SiteFiles): void {
    this.#guarded(() => {
      const folders = foldersOf(files.keys());
      this.#refuseObstacles(files, folders);
      mkdirSync(this.#path, { recursive: true });
      // Should the run be cut short, the next one knows all that either site has put here.
      this.#writeMarker([...this.#owned, ...files.keys()]);
      this.#remove([...this.#owned].filter((path) => !files.has(path)));
      for (const folder of folders) mkdirSync(this.#at(folder), { recursive: true });
      for (const [path, content] of files) this.#write(path, content);
      this.#writeMarker(files.keys());
    });
  }

  #readMarker(): readonly string[] {
    const kind = kindAt(this.#path);
    if (kind === undefined) return [];
    if (kind !== "folder") throw this.#refusal("is not a folder");
    const names = readdirSync(this.#path);
    if (!names.includes(MARKER)) {
      if (names.every((name) => BYSTANDERS.has(name) || TEMPORARY.test(name))) return [];
      throw this.#refusal("is not empty, and `wdl-lint doc` did not make it");
    }
    const { format, files } = parseMarker(readFileSync(this.#at(MARKER), "utf8"));
    if (typeof format === "number" && format > FORMAT)
      throw this.#refusal("was made by a later release of wdl-lint");
    if (format === FORMAT && Array.isArray(files) && files.every(isInnerPath)) return files;
    throw this.#refusal(`has a damaged ${MARKER}`);
  }

  #writeMarker(paths: Iterable<string>): void {
    const marker = { format: FORMAT, files: [...new Set(paths)].sort() };
    this.#write(MARKER, Buffer.from(`${JSON.stringify(marker, null, 1)}\n`));
  }

  #refuseObstacles(files: SiteFiles, folders: readonly string[]): void {
    // Where a file system ignores case, a renamed task finds its old page under its new name.
    const owned = new Set(Array.from(this.#owned, (path) => path.toLowerCase()));
    const isForeign = (path: string): boolean =>
      !owned.has(path.toLowerCase()) && this.#entryAt(path) !== undefined;
    const obstacle =
      folders.find((folder) => this.#entryAt(folder) === "other") ??
      [...files.keys()].find(isForeign);
    if (obstacle === undefined) return;
    throw new SetupError(
      `\`${join(this.#name, obstacle)}\` is in the site's way, and \`wdl-lint doc\` did not make it; move it, or name another folder with \`--output\``,
    );
  }

  /** Removes files and the folders that they leave empty, but nothing beyond a symbolic link. */
  #remove(paths: readonly string[]): void {
    const reachable = new Set(["."]);
    for (const folder of foldersOf(paths)) {
      if (reachable.has(posix.dirname(folder)) && this.#entryAt(folder) === "folder")
        reachable.add(folder);
    }
    for (const path of paths) {
      if (reachable.has(posix.dirname(path)) && this.#entryAt(path) === "other")
        rmSync(this.#at(path));
    }
    for (const folder of [...reachable].slice(1).reverse()) {
      if (readdirSync(this.#at(folder)).length === 0) rmdirSync(this.#at(folder));
    }
  }

  /** Writes a file whole or not at all. One that is unchanged keeps its date. */
  #write(path: string, content: Buffer): void {
    const target = this.#at(path);
    const stats = lstatSync(target, { throwIfNoEntry: false });
    if (stats?.isFile() && stats.size === content.length && readFileSync(target).equals(content))
      return;
    const temporary = this.#at(`.wdl-lint-${process.pid}.tmp`);
    try {
      writeFileSync(temporary, content);
      renameSync(temporary, target);
    } catch (error) {
      rmSync(temporary, { force: true });
      throw error;
    }
  }

  #entryAt(path: string): "folder" | "other" | undefined {
    try {
      const stats = lstatSync(this.#at(path), { throwIfNoEntry: false });
      return stats && (stats.isDirectory() ? "folder" : "other");
    } catch {
      // Nothing can stand there, and writing to it will say why.
      return undefined;
    }
  }

  #at(path: string): string {
    return join(this.#path, path);
  }

  #refusal(fault: string): SetupError {
    return new SetupError(
      `\`${this.#name}\` ${fault}, so it is left as it is; name another folder with \`--output\``,
    );
  }

  #guarded<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (error instanceof SetupError) throw error;
      throw new SetupError(`\`${this.#name}\` cannot be written: ${reasonOf(error)}`);
    }
  }
}

function parseMarker(text: string): { readonly format?: unknown; readonly files?: unknown } {
  try {
    return { ...(JSON.parse(text) as object) };
  } catch {
    return {};
  }
}

/** A site has no name that begins with a dot, which rules out `..` and `.git` alike. */
function isInnerPath(path: unknown): path is string {
  return typeof path === "string" && path.split("/").every((name) => /^[^.\\][^\\]*$/.test(name));
}

/** All the folders on the way to some paths, each before those inside it. */
function foldersOf(paths: Iterable<string>): string[] {
  const folders = new Set<string>();
  for (const path of paths) {
    for (let up = posix.dirname(path); up !== "." && !folders.has(up); up = posix.dirname(up))
      folders.add(up);
  }
  return [...folders].sort();
}
