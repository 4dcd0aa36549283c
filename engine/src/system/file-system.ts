import { randomUUID } from "node:crypto";
import { existsSync, realpathSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";

/** Whether `path` lies below `folder`. Both are absolute and normalised. */
export function isInside(folder: string, path: string): boolean {
  return path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** Where an absolute path leads, though the end of it may not exist. */
export function realPathOf(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realPathOf(dirname(path)), basename(path));
}

/** Makes `path` a relative link to `target`, in one step. */
export function linkRelatively(path: string, target: string): void {
  replace(path, (draft) => symlinkSync(relative(dirname(path), target), draft));
}

/** Writes a file whole or not at all. */
export function writeWhole(path: string, text: string): void {
  replace(path, (draft) => writeFileSync(draft, text, { flush: true }));
}

function replace(path: string, make: (draft: string) => void): void {
  const draft = join(dirname(path), `.${randomUUID()}`);
  try {
    make(draft);
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error instanceof Error ? Object.assign(error, { path }) : error;
  }
}
