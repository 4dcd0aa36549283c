import { statSync, type Stats } from "node:fs";

const POLL_MILLISECONDS = 1000;

/**
 * Tells of files that change, come or go. It polls, since editors differ in what they report, and
 * the file systems of clusters report nothing that another machine has done.
 */
export class FileWatcher {
  readonly #stamps = new Map<string, string>();

  constructor(private readonly onChange: (paths: ReadonlySet<string>) => void) {
    setInterval(() => this.check(), POLL_MILLISECONDS).unref();
  }

  /** A file that was written after `readAt` counts as changed already. */
  add(paths: Iterable<string>, readAt: number): void {
    for (const path of paths) {
      if (this.#stamps.has(path)) continue;
      const stats = statsOf(path);
      this.#stamps.set(path, stats && stats.ctimeMs > readAt ? "unknown" : stampOf(stats));
    }
  }

  check(): void {
    const changed = new Set<string>();
    for (const [path, before] of this.#stamps) {
      const stamp = stampOf(statsOf(path));
      if (stamp !== before) changed.add(path);
      this.#stamps.set(path, stamp);
    }
    if (changed.size > 0) this.onChange(changed);
  }
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function stampOf(stats: Stats | undefined): string {
  return stats ? `${stats.ino} ${stats.size} ${stats.ctimeMs}` : "missing";
}
