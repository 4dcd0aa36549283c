import { existsSync, mkdirSync, realpathSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { SetupError } from "@wdl-lint/core";
import type { JournalMode } from "../config/sections.js";
import { reasonOf } from "../messages/errors.js";
import { isInside } from "../system/file-system.js";
import type { Database, Parameter } from "./database.js";
import { closeDatabase, openDatabase } from "./open-database.js";
import { WITH_UNSAVED_ENDS } from "./run-end.js";
import { MIGRATIONS } from "./schema.js";
import { markInterrupted } from "./sessions.js";
import { UnsavedEnds } from "./unsaved-ends.js";

const DATABASE_NAME = "sprocket.db";

interface FolderOptions {
  readonly create?: boolean;
  readonly journal?: JournalMode;
  /** The path of the database, if it lies elsewhere. */
  readonly database?: string;
}

/** The folder that holds the runs, their index and their database. */
export class OutputFolder {
  readonly root: string;
  readonly database: Database;
  readonly unsaved: UnsavedEnds;

  /** Opening it is also what finds the runs whose process has died. */
  constructor(path: string, { create = false, journal, database }: FolderOptions) {
    if (!create && !existsSync(database ?? join(path, DATABASE_NAME)))
      throw new SetupError(`${path} has no runs; name the output folder with \`-o\``);
    try {
      mkdirSync(path, { recursive: true });
    } catch (error) {
      throw new SetupError(`the output folder ${path} cannot be made: ${reasonOf(error)}`);
    }
    this.root = realpathSync(path);
    this.database = openDatabase(database ?? join(this.root, DATABASE_NAME), journal, MIGRATIONS, {
      isBrief: !create,
    });
    this.unsaved = new UnsavedEnds(this.root, this.database);
    this.catchUp();
  }

  /**
   * Stores the ends of runs that could not be stored earlier, and marks the runs whose process has
   * died. Returns the reason if that fails. The history can still be read in that case.
   */
  catchUp(): string | undefined {
    try {
      this.unsaved.save();
      markInterrupted(this.database);
      return undefined;
    } catch (error) {
      return reasonOf(error);
    }
  }

  /** Runs a `SELECT` whose result includes the ends of runs that are not stored yet. */
  query<Result>(sql: string, ...parameters: Parameter[]): Result[] {
    const ends = new Map(this.unsaved.all.map((end) => [end.uuid, end]));
    if (ends.size === 0) return this.database.all(sql, ...parameters);
    const json = JSON.stringify([...ends.values()]);
    return this.database.all(`${WITH_UNSAVED_ENDS} ${sql}`, json, ...parameters);
  }

  /** A path as it is stored in a file that lies in `from`: relative, if it moves with this folder. */
  stored(path: string, from = this.root): string {
    return isInside(this.root, path) ? relative(from, path) : path;
  }

  absolute(stored: string): string {
    return stored.includes("://") ? stored : resolve(this.root, stored);
  }

  close(): void {
    if (this.unsaved.all.length > 0) this.catchUp();
    this.unsaved.close();
    closeDatabase(this.database);
  }
}
