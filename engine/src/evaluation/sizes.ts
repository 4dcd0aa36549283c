import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { isUrl } from "../storage/urls.js";
import { kindAt, localPath } from "./paths.js";
import type { Site } from "./site.js";

/** The total size of files and folders, given by path or URL. */
export function totalBytes(site: Site, paths: readonly string[]): number {
  const local = paths.filter((path) => !isUrl(path)).map((path) => localPath(site, path));
  return [...local, ...site.downloads.sizesOf(paths.filter(isUrl))]
    .map((size) => (typeof size === "string" ? bytesAt(size) : size))
    .reduce((sum, size) => sum + size, 0);
}

function bytesAt(path: string): number {
  const stats = statSync(path);
  if (!stats.isDirectory()) return stats.size;
  // A link to a folder is not followed, since it may lead back.
  return readdirSync(path, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() || kindAt(join(path, entry.name)) === "File")
    .reduce((sum, { name }) => sum + bytesAt(join(path, name)), 0);
}
