import { existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { linkRelatively } from "../system/file-system.js";

/** Creates `YYYY-MM-DD_HHMMSSffffff`, in UTC, and points `_latest` at it. */
export function makeRunDirectory(parent: string): string {
  let directory: string;
  do {
    const microseconds = String(process.hrtime.bigint() / 1000n).slice(-3);
    directory = join(
      parent,
      new Date().toISOString().replace("T", "_").replace(/[:.Z]/g, "") + microseconds,
    );
  } while (existsSync(directory));
  try {
    mkdirSync(join(directory, "tmp"), { recursive: true });
  } catch (error) {
    rmSync(directory, { recursive: true, force: true });
    throw error;
  }
  linkLatest(directory);
  return directory;
}

/** Removes the folder of a run that could not be recorded, and restores `_latest`. */
export function removeRunDirectory(directory: string): void {
  const parent = dirname(directory);
  rmSync(directory, { recursive: true, force: true });
  if (existsSync(join(parent, "_latest"))) return;
  rmSync(join(parent, "_latest"), { force: true });
  const newest = readdirSync(parent)
    .filter((name) => /^\d{4}-\d\d-\d\d_\d{12}$/.test(name))
    .sort()
    .at(-1);
  if (newest !== undefined) linkLatest(join(parent, newest));
}

function linkLatest(directory: string): void {
  try {
    linkRelatively(join(dirname(directory), "_latest"), directory);
  } catch {
    // Not every file system has links, and the run does not need this one.
  }
}
