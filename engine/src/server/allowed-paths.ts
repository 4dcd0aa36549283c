import { existsSync, readlinkSync, realpathSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { isAbsolute, join, parse, resolve, sep } from "node:path";
import { SetupError } from "@wdl-lint/core";
import { isInside } from "../system/file-system.js";

/** Linux follows at most this many links in one path. */
const MOST_LINKS = 40;

/** A list of folders and files. A path is judged by where its links lead. */
export class AllowedPaths {
  readonly #paths: readonly string[];

  constructor(paths: readonly string[], cwd: string) {
    this.#paths = paths.map((path) => {
      if (path !== "" && existsSync(resolve(cwd, path))) return realpathSync(resolve(cwd, path));
      throw new SetupError(`the allowed path \`${path}\` does not exist`);
    });
  }

  /** Takes an absolute path. The answer does not depend on whether the file exists. */
  has(path: string): boolean {
    const real = followLinks(path);
    return this.#paths.some(
      (allowed) => real !== undefined && (real === allowed || isInside(allowed, real)),
    );
  }

  /** Finds a link, at any depth in an allowed folder, that leads to a path that is not allowed. */
  async findEscapingLink(folder: string): Promise<string | undefined> {
    const folders = new Set([followLinks(folder) ?? folder]);
    for (const current of folders) {
      // A file has no entries, and a run cannot list a folder that the server cannot list.
      const entries = await readdir(current, { withFileTypes: true }).catch(() => []);
      for (const entry of entries) {
        const path = join(current, entry.name);
        if (entry.isDirectory()) folders.add(path);
        if (!entry.isSymbolicLink()) continue;
        if (!this.has(path)) return path;
        folders.add(followLinks(path) ?? path);
      }
    }
    return undefined;
  }
}

/** Like `realpath`, but also follows a link whose target is missing. A loop of links has no result. */
function followLinks(path: string): string | undefined {
  let real = parse(path).root;
  let links = 0;
  const names = path.slice(real.length).split(sep).reverse();
  for (let name = names.pop(); name !== undefined; name = names.pop()) {
    const next = join(real, name);
    // No file has such a long path, and further steps would take quadratic time.
    if (next.length > 4096) return undefined;
    const target = targetOf(next);
    if (target === undefined) {
      real = next;
      continue;
    }
    if (++links > MOST_LINKS) return undefined;
    if (isAbsolute(target)) real = parse(target).root;
    names.push(...target.split(sep).reverse());
  }
  return real;
}

function targetOf(path: string): string | undefined {
  try {
    return readlinkSync(path);
  } catch {
    return undefined;
  }
}
