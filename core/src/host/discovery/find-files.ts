import { lstatSync, readdirSync, realpathSync, statSync, type Dirent } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { describeFailure } from "../../language/loading/read-text.js";
import { patternPath } from "../config/pattern-path.js";
import type { FoundFiles, Notice } from "../contract/results.js";
import type { Ignores } from "./ignores.js";

const NEVER_SEARCHED = new Set([".git", "node_modules"]);

/** What the engine and Sprocket keep beside their database: countless folders, and no sources. */
const RUN_RESULTS = new Set(["runs", "cache", "index"]);

/** The files that some paths and globs select, sorted and each once. `names` selects them in folders. */
export async function findFiles(
  patterns: readonly string[],
  cwd: string,
  ignores: Ignores | undefined,
  names = /\.wdl$/i,
): Promise<FoundFiles> {
  const search = new Search(cwd, ignores, names);
  for (const pattern of patterns) await search.add(pattern);
  return { files: [...search.files].sort(), notices: search.notices };
}

class Search {
  readonly files = new Set<string>();
  readonly notices: Notice[] = [];

  constructor(
    private readonly cwd: string,
    private readonly ignores: Ignores | undefined,
    private readonly names: RegExp,
  ) {}

  async add(pattern: string): Promise<void> {
    const path = resolve(this.cwd, pattern);
    const kind = kindOf(path);
    if (kind === "nothing") return this.#addGlob(pattern);
    const source = await this.ignores?.sourceOf(path, kind === "folder");
    if (source !== undefined) {
      const shown = this.#shown(source);
      this.#note(
        `\`${pattern}\` is left out, since ${shown} ignores it; \`--no-ignore\` includes it`,
      );
    } else if (kind === "file") {
      this.files.add(path);
    } else {
      await this.#search(path, () => true, `there is no WDL file in \`${pattern}\``);
    }
  }

  async #addGlob(pattern: string): Promise<void> {
    const { default: micromatch } = await import("micromatch");
    const { base, glob, isGlob } = micromatch.scan(pattern.split(sep).join("/"));
    const root = resolve(this.cwd, base);
    const nothing = isGlob ? `no WDL file matches \`${pattern}\`` : `\`${pattern}\` does not exist`;
    if (!isGlob || kindOf(root) !== "folder") return this.#note(nothing, true);
    // As in the shell, a glob may name the folders to search.
    const matchers = [glob, `${glob.replace(/\/$/, "")}/**`].map((each) =>
      micromatch.matcher(each.normalize(), { dot: true }),
    );
    const matches = (path: string): boolean => matchers.some((matcher) => matcher(path));
    await this.#search(root, (file) => matches(patternPath(root, file)), nothing);
  }

  async #search(root: string, matches: (file: string) => boolean, nothing: string): Promise<void> {
    const searched = new Set<string>();
    // Links wait until the end, so that a file is known by its real path where it has one here.
    const [folders, links] = [[root], [] as string[]];
    let found = 0;
    let ignored = 0;
    for (
      let folder = folders.pop();
      folder !== undefined;
      folder = folders.pop() ?? links.shift()
    ) {
      for (const entry of this.#entriesOf(folder, searched)) {
        const path = join(folder, entry.name);
        const isFolder = entry.isSymbolicLink() ? kindOf(path) === "folder" : entry.isDirectory();
        if (
          isFolder ? NEVER_SEARCHED.has(entry.name) : !this.names.test(entry.name) || !matches(path)
        ) {
          continue;
        }
        if ((await this.ignores?.sourceOf(path, isFolder)) !== undefined) {
          ignored++;
        } else if (isFolder) {
          (entry.isSymbolicLink() ? links : folders).push(path);
        } else {
          this.files.add(path);
          found++;
        }
      }
    }
    if (found === 0)
      this.#note(ignored > 0 ? `${nothing}, apart from what is ignored` : nothing, ignored === 0);
  }

  #entriesOf(folder: string, searched: Set<string>): Dirent[] {
    try {
      const real = realpathSync.native(folder);
      if (!searched.has(real)) {
        searched.add(real);
        const entries = readdirSync(folder, { withFileTypes: true });
        const isOutput = entries.some(({ name }) => name === "sprocket.db");
        return isOutput ? entries.filter(({ name }) => !RUN_RESULTS.has(name)) : entries;
      }
      this.#note(
        `\`${this.#shown(folder)}\` is not followed: the symbolic link leads to a folder that is searched already`,
      );
    } catch (error) {
      this.#note(`the folder \`${this.#shown(folder)}\` ${describeFailure(error)}`, true);
    }
    return [];
  }

  #note(message: string, isFailure = false): void {
    this.notices.push({ message, isFailure });
  }

  #shown(path: string): string {
    return relative(this.cwd, resolve(this.cwd, path)) || ".";
  }
}

/** Whatever is there but cannot be examined counts as a file, whose reading then says why. */
function kindOf(path: string): "file" | "folder" | "nothing" {
  try {
    return statSync(path).isDirectory() ? "folder" : "file";
  } catch {
    try {
      return lstatSync(path, { throwIfNoEntry: false }) ? "file" : "nothing";
    } catch (error) {
      return describeFailure(error).startsWith("cannot be read") ? "file" : "nothing";
    }
  }
}
