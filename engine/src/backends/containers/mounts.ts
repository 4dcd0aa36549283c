import { lstatSync, readdirSync, readlinkSync, realpathSync, type Dirent } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { kindAt } from "../../evaluation/paths.js";
import { isInside } from "../../system/file-system.js";
import type { Job } from "../backend.js";

/** A path that a container has as the host has it, so that links mean the same on both sides. */
export interface Mount {
  readonly path: string;
  readonly isWritable: boolean;
}

/** Each takes time at the start, and room among the arguments. */
const MOST_MOUNTS = 64;

/** The image's own, which a mount would hide. */
const SYSTEM_FOLDERS =
  /^\/(?:bin|dev|etc|lib(?:32|64)?|opt|proc|root|run|sbin|sys|tmp|usr(?:\/local)?(?:\/(?:bin|lib|share))?|var(?:\/(?:lib|tmp))?)?$/;

export function mountsFor({ directory, tmp, inputs }: Job): Mount[] {
  const writable = [directory, tmp];
  const outside = [...reachedFrom(inputs)].filter(
    (path) => !writable.some((folder) => path === folder || isInside(folder, path)),
  );
  return [
    ...collapse(outside).map((path) => ({ path, isWritable: false })),
    ...writable.map((path) => ({ path, isWritable: true })),
  ];
}

/** The paths, each step of their links, and the same for the links in folders among them. */
function reachedFrom(inputs: readonly string[]): Set<string> {
  const paths = new Set(inputs.filter(kindAt));
  const add = (path: string): unknown => kindAt(path) && paths.add(path);
  const search = (folder: string): void => {
    for (const entry of entriesOf(folder)) {
      if (entry.isDirectory()) search(join(folder, entry.name));
      else if (entry.isSymbolicLink()) add(join(folder, entry.name));
    }
  };
  for (const path of paths) {
    const stats = lstatSync(path);
    if (stats.isSymbolicLink()) add(resolve(dirname(path), readlinkSync(path)));
    // The real path ends any walk in circles.
    const real = realpathSync.native(path);
    if (real !== path) add(real);
    else if (stats.isDirectory()) search(path);
  }
  return new Set([...paths].filter((path) => !SYSTEM_FOLDERS.test(path)));
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    // What the user cannot read, the command cannot either.
    return [];
  }
}

/** Covers the paths with few, by the deepest folders that will do, so that little else shows. */
export function collapse(paths: readonly string[], most = MOST_MOUNTS): string[] {
  const all = new Set(paths);
  const isCovered = (path: string): boolean =>
    path !== "/" && (all.has(dirname(path)) || isCovered(dirname(path)));
  const mounts = new Set(paths.filter((path) => !isCovered(path)));
  const deepest = paths.reduce((depth, path) => Math.max(depth, path.split("/").length), 0);
  for (let depth = deepest - 1; depth > 1 && mounts.size > most; depth--) {
    const groups = new Map<string, string[]>();
    for (const path of mounts) {
      const folder = path.split("/", depth).join("/");
      if (!groups.get(folder)?.push(path)) groups.set(folder, [path]);
    }
    for (const [folder, members] of [...groups].sort(([, a], [, b]) => b.length - a.length)) {
      if (mounts.size <= most || members.length === 1) break;
      if (SYSTEM_FOLDERS.test(folder)) continue;
      for (const path of members) mounts.delete(path);
      mounts.add(folder);
    }
  }
  return [...mounts].sort();
}
