import { realpathSync, statSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";

/** What a path leads to, if to anything that can be examined. */
export function kindAt(path: string): "file" | "folder" | "other" | undefined {
  try {
    const stats = statSync(path);
    return stats.isDirectory() ? "folder" : stats.isFile() ? "file" : "other";
  } catch {
    return undefined;
  }
}

export function isWithin(path: string, folder: string): boolean {
  const inner = relative(folder, path);
  return inner.split(sep)[0] !== ".." && !isAbsolute(inner);
}

/** Whether a file that exists lies in one of some folders, once symbolic links are followed. */
export function reallyLiesIn(path: string, folders: readonly string[]): boolean {
  const real = realpathSync(path);
  return folders.some((folder) => isWithin(real, realpathSync(folder)));
}

/** A path as a message shows it. */
export function shown(path: string, cwd: string): string {
  return isWithin(path, cwd) ? relative(cwd, path) || "." : path;
}

/** Why a call to the file system failed, without its code and its path. */
export function reasonOf(error: unknown): string {
  return error instanceof Error
    ? error.message.replace(/^\w+: |, \w+(?: '.*)?$/gs, "")
    : String(error);
}
