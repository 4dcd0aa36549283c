import { existsSync, readdirSync, rmSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Database } from "./database.js";
import { createReserve, readReserve, writeReserve } from "./reserve-file.js";
import { saveEnd, type RunEnd } from "./run-end.js";
import { logEnd } from "./run-log.js";
import { hasSessionEnded, type Session } from "./sessions.js";

/**
 * The ends of runs that the database could not store, usually because the disk was full. Each
 * session keeps its own in memory and in a file that it allocated in advance. Any process that
 * uses the output folder reads those files, and stores the ends as soon as it can.
 */
export class UnsavedEnds {
  readonly #folder: string;
  /** The ends of this process's runs, by the UUID of their session. */
  readonly #own = new Map<string, RunEnd[]>();
  #others: RunEnd[] = [];

  constructor(
    private readonly root: string,
    private readonly database: Database,
  ) {
    this.#folder = join(root, ".reserve");
  }

  get all(): RunEnd[] {
    return [...this.#own.values(), this.#others].flat();
  }

  /** Call this before a run starts, while the disk still has space. */
  reserve({ uuid }: Session): void {
    const path = join(this.#folder, uuid);
    if (!existsSync(path)) createReserve(path, statSync(this.root).mode);
    if (!this.#own.has(uuid)) this.#own.set(uuid, []);
  }

  add({ uuid }: Session, end: RunEnd): void {
    this.#keep(uuid, [...(this.#own.get(uuid) ?? []), end]);
  }

  /** Stores all the ends. If this throws, `all` has those that are not stored. */
  save(): void {
    const sessions = existsSync(this.#folder) ? readdirSync(this.#folder) : [];
    const others = sessions.filter((session) => !this.#own.has(session));
    // This comes before the reading, because a session can add to its file until it ends.
    const ended = others.filter((session) => hasSessionEnded(this.database, session));
    this.#others = others.flatMap((session) => this.#read(session));
    for (const end of this.all) this.#store(end);
    this.#others = [];
    for (const [session, ends] of this.#own) if (ends.length > 0) this.#keep(session, []);
    for (const session of ended) this.#remove(session);
  }

  /** Removes this process's files, except those with ends that are not stored. */
  close(): void {
    for (const [session, ends] of this.#own) if (ends.length === 0) this.#remove(session);
  }

  #keep(session: string, ends: RunEnd[]): void {
    this.#own.set(session, ends);
    try {
      writeReserve(join(this.#folder, session), ends);
    } catch {
      // A copy-on-write file system needs space even to overwrite. The ends are still in memory.
    }
  }

  #remove(session: string): void {
    try {
      rmSync(join(this.#folder, session));
    } catch {
      // The file is already gone, or is another user's. Storing its ends again changes nothing.
    }
  }

  #read(session: string): RunEnd[] {
    try {
      return readReserve(join(this.#folder, session));
    } catch {
      // The session has just removed its file, or the file is another user's.
      return [];
    }
  }

  #store(end: RunEnd): void {
    const directory = saveEnd(this.database, end);
    try {
      if (directory !== undefined) logEnd(this.root, resolve(this.root, directory), end);
    } catch {
      // The database has the same facts, and the run's folder may have been deleted to free space.
    }
  }
}
