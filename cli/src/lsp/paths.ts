import { realpathSync } from "node:fs";
import { sep } from "node:path";

/** One name for a file, whichever links lead to it. A file that does not exist keeps its path. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

export function isInside(folder: string, path: string): boolean {
  return path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

export function isUrl(path: string): boolean {
  return /^https?:\/\//.test(path);
}
