import { randomUUID } from "node:crypto";
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
} from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { codeOf } from "../messages/errors.js";
import { digestOf } from "../system/digest.js";
import { writeWhole } from "../system/file-system.js";

/** The name is the version of the format. */
const FORMAT = "downloads-v1";

/** A live download writes or fails sooner than this, on whichever machine it runs. */
const ABANDONED_MILLISECONDS = 5 * 60_000;

const HOST = digestOf(hostname()).slice(0, 8);

/**
 * One version of one remote file in the download cache. Its folder holds `content`, with the size
 * and time that it had when it was verified in `stamp`. Each download writes to a `.part` file of its
 * own, so runs can share the cache without locks. The folder's name is a digest, and reveals no URL.
 */
export class CacheEntry {
  readonly path: string;
  readonly #folder: string;

  constructor(cacheFolder: string, key: string) {
    this.#folder = join(cacheFolder, FORMAT, digestOf(key).slice(0, 32));
    this.path = join(this.#folder, "content");
  }

  /** False also if a command has written to the file through a link. */
  isComplete(): boolean {
    try {
      return readFileSync(join(this.#folder, "stamp"), "utf8") === stampOf(this.path);
    } catch (error) {
      if (codeOf(error) === "ENOENT") return false;
      throw error;
    }
  }

  /** `download` completes the file at the path that it gets, which can hold an earlier start. */
  async fill(download: (part: string) => Promise<void>, modified?: Date): Promise<void> {
    mkdirSync(this.#folder, { recursive: true });
    const part = join(this.#folder, `${HOST}.${process.pid}.${randomUUID()}.part`);
    for (const name of readdirSync(this.#folder))
      if (this.#isAbandoned(name) && move(join(this.#folder, name), part)) break;
    try {
      await download(part);
    } catch (error) {
      move(part, join(this.#folder, `stopped.${randomUUID()}.part`));
      throw error;
    }
    // Tools compare the times of a file and its index, so the order of the downloads must not show.
    if (modified) utimesSync(part, new Date(), modified);
    const stamp = stampOf(part);
    renameSync(part, this.path);
    writeWhole(join(this.#folder, "stamp"), stamp);
    for (const name of readdirSync(this.#folder))
      if (this.#isAbandoned(name)) rmSync(join(this.#folder, name), { force: true });
  }

  #isAbandoned(name: string): boolean {
    if (!name.endsWith(".part")) return false;
    const [host, pid] = name.split(".");
    if (host === "stopped" || (host === HOST && !isRunning(Number(pid)))) return true;
    const stats = statSync(join(this.#folder, name), { throwIfNoEntry: false });
    return stats !== undefined && Date.now() - stats.mtimeMs > ABANDONED_MILLISECONDS;
  }
}

function stampOf(path: string): string {
  const { size, mtimeMs } = statSync(path);
  return `${size} ${Math.floor(mtimeMs)}\n`;
}

/** It fails if another run has taken the file first. */
function move(from: string, to: string): boolean {
  try {
    renameSync(from, to);
    return true;
  } catch {
    return false;
  }
}

/** A killed process keeps its id until its parent waits for it. */
function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return (
      process.platform !== "linux" || !readFileSync(`/proc/${pid}/stat`, "utf8").includes(") Z ")
    );
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}
