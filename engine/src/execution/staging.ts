import {
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  symlinkSync,
  unlinkSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { kindAt } from "../evaluation/paths.js";
import { isInside, linkRelatively } from "../system/file-system.js";

interface Link {
  readonly path: string;
  readonly target: string;
  /** By this it is known whether the command has put something else in its place. */
  readonly inode: number;
}

/**
 * The input files of one attempt, as links in folders of its own. A command may then move or delete
 * an input, or write an index beside it, and the original's folder stays as it is.
 */
export class Staging {
  /** Each original folder has one of ours, so what lay together stays so, and equal names stay apart. */
  readonly #folders = new Map<string, string>();
  readonly #originals = new Map<string, string>();
  /** The real file behind each link. */
  readonly #targets = new Map<string, string>();
  readonly #hardLinks: Link[] = [];
  readonly #softened: Link[] = [];

  constructor(
    private readonly directory: string,
    /** The output folder. */
    private readonly root: string,
  ) {}

  /** The path that the command is given for a file. A folder is used where it lies. */
  add(original: string): string {
    if (!isAbsolute(original) || isInside(this.directory, original) || kindAt(original) !== "File")
      return original;
    const path = join(this.#folderFor(dirname(original)), basename(original));
    if (this.#targets.has(path)) return path;
    const target = realpathSync(original);
    this.#targets.set(path, target);
    // `tar` and `stat` take a hard link for the file. It would touch the inode of a user's file, though.
    if (!isInside(this.root, target) || !this.#linkHard(target, path)) symlinkSync(target, path);
    return path;
  }

  /** A declaration such as `File bai = bam + ".bai"` means the file beside the original. */
  siblingOf(path: string): string | undefined {
    const folder = this.#originals.get(dirname(path));
    return folder === undefined ? undefined : join(folder, basename(path));
  }

  originalOf(path: string): string {
    return this.#targets.get(path) ?? path;
  }

  /** Makes the hard links symbolic. In a container, those would let a command write to its inputs. */
  soften(): void {
    for (const { path, target } of this.#hardLinks) {
      unlinkSync(path);
      symlinkSync(target, path);
      this.#softened.push({ path, target, inode: lstatSync(path).ino });
    }
    this.#hardLinks.length = 0;
  }

  /** The links into the output folder become symbolic and relative, so that it can be copied and moved. */
  release(): void {
    for (const { path, target, inode } of [
      this.#hardLinks.splice(0),
      this.#softened.splice(0),
    ].flat()) {
      if (lstatSync(path, { throwIfNoEntry: false })?.ino === inode) linkRelatively(path, target);
    }
  }

  #folderFor(original: string): string {
    let folder = this.#folders.get(original);
    if (folder === undefined) {
      folder = join(this.directory, String(this.#folders.size));
      mkdirSync(folder, { recursive: true });
      this.#folders.set(original, folder);
      this.#originals.set(folder, original);
    }
    return folder;
  }

  #linkHard(target: string, path: string): boolean {
    try {
      linkSync(target, path);
    } catch {
      // The file system has no hard links, or this file has as many as it can.
      return false;
    }
    this.#hardLinks.push({ path, target, inode: lstatSync(path).ino });
    return true;
  }
}

/** Makes a command's links into the output folder relative, so that they survive when that is moved. */
export function anchorLinks(folder: string, root: string): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    try {
      if (entry.isDirectory()) anchorLinks(path, root);
      else if (entry.isSymbolicLink() && isInside(root, readlinkSync(path)))
        linkRelatively(path, readlinkSync(path));
    } catch {
      // The command has made this read-only. Its link works for as long as nothing is moved.
    }
  }
}
