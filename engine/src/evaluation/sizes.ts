import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { kindAt, localPath } from "./paths.js";
import type { Site } from "./site.js";

/** The total size of files and folders, given by path or URL. */
export function totalBytes(site: Site, paths: readonly string[]): number {
  return paths.reduce((sum, path) => sum + bytesAt(localPath(site, path)), 0);
}

function bytesAt(path: string): number {
  const stats = statSync(path);
  if (!stats.isDirectory()) return stats.size;
  // A link to a folder is not followed, since it may lead back.
  return readdirSync(path, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() || kindAt(join(path, entry.name)) === "File")
    .reduce((sum, { name }) => sum + bytesAt(join(path, name)), 0);
}
