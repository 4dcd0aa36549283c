import { linkSync, mkdirSync, symlinkSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { codeOf } from "../messages/errors.js";
import { digestOf } from "../system/digest.js";
import { isWebAddress, percentDecoded } from "./urls.js";

/** Where the downloads of one run appear. Files of one remote folder stay together. */
export class Layout {
  readonly #owners = new Map<string, string>();
  readonly #remoteFolders = new Map<string, string>();

  constructor(private readonly folder: string) {}

  /** URLs that differ only in their query cannot share a path, so later ones get their own folder. */
  pathFor(url: string): string {
    const { parent, name } = split(url);
    const under = (key: string): string =>
      join(this.folder, digestOf(key).slice(0, 16), name.replace(/[/\0]|^\.{0,2}$/g, "_"));
    const shared = under(parent);
    this.#remoteFolders.set(dirname(shared), parent);
    if (!this.#owners.has(shared)) this.#owners.set(shared, url);
    return this.#owners.get(shared) === url ? shared : under(`own ${url}`);
  }

  /** The URL that would be downloaded to a path in one of the folders. */
  urlFor(path: string): string | undefined {
    const parent = this.#remoteFolders.get(dirname(path));
    if (parent === undefined) return undefined;
    return parent + (isWebAddress(parent) ? encodeURIComponent(basename(path)) : basename(path));
  }
}

function split(url: string): { parent: string; name: string } {
  if (isWebAddress(url)) {
    const name = percentDecoded(new URL(url).pathname.replace(/.*\//, ""));
    return { parent: new URL(".", url).href, name };
  }
  const path = url.replace(/\/+$/, "");
  const cut = path.lastIndexOf("/") + 1;
  return { parent: path.slice(0, cut), name: path.slice(cut) };
}

/** A hard link keeps the run complete when the cache is deleted, but needs one file system. */
export function linkToCache(cached: string, path: string): void {
  mkdirSync(dirname(path), { recursive: true });
  try {
    linkSync(cached, path);
  } catch (error) {
    if (codeOf(error) === "EEXIST") throw error;
    symlinkSync(cached, path);
  }
}

export function linkToMirror(mirrored: string, path: string): void {
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(mirrored, path);
}
