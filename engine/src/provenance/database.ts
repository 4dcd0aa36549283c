import { randomUUID } from "node:crypto";
import { existsSync, linkSync, renameSync, rmSync, statfsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import {
  DatabaseSync,
  type DatabaseSyncInstance,
  type StatementSyncInstance,
} from "@photostructure/sqlite";
import { SetupError } from "@wdl-lint/core";
import type { JournalMode } from "../config.js";
import { codeOf, reasonOf } from "../errors.js";
import { APPLICATION_ID, MIGRATIONS } from "./schema.js";

type Parameter = string | number | null;

const BUSY_MILLISECONDS = 60_000;

/** Reading all of a larger file at each start would take too long. SQLite still refuses a bad page. */
const MOST_BYTES_TO_CHECK = 32 * 2 ** 20;

/** NFS, SMB, CIFS, SMB2, Lustre, GPFS, BeeGFS, Ceph, AFS, 9P, PanFS, WekaFS and FUSE, by Linux's numbers. */
const NETWORK_FILE_SYSTEMS = new Set([
  0x6969, 0x517b, 0xff534d42, 0xfe534d42, 0x0bd00bd0, 0x47504653, 0x19830326, 0x00c36400,
  0x5346414f, 0x01021997, 0xaad7aaea, 0x18031977, 0x65735546,
]);

/** WAL needs memory that all its users share, which machines on a network do not have. */
export function journalModeFor(fileSystem: number): "wal" | "delete" {
  return NETWORK_FILE_SYSTEMS.has(fileSystem >>> 0) ? "delete" : "wal";
}

export class Database {
  readonly #connection: DatabaseSyncInstance;
  readonly #statements = new Map<string, StatementSyncInstance>();

  private constructor(path: string, readOnly = false) {
    this.#connection = new DatabaseSync(path, { readOnly, timeout: BUSY_MILLISECONDS });
  }

  /** Opens the database, making it or bringing it up to date. One that is not fit is left untouched. */
  static open(path: string, journal: JournalMode = "auto", migrations = MIGRATIONS): Database {
    const mode = journal === "auto" ? journalModeFor(statfsSync(dirname(path)).type) : journal;
    try {
      if (!existsSync(path)) Database.#create(path, mode, migrations);
      const fault = Database.#faultOf(path, migrations.length);
      if (fault !== undefined) throw new SetupError(`${path} ${fault}; it is left as it is`);
      const database = new Database(path);
      database.#setUp(mode, migrations);
      return database;
    } catch (error) {
      if (error instanceof SetupError) throw error;
      const isDamaged = /malformed|not a database/.test(reasonOf(error));
      throw new SetupError(
        isDamaged
          ? `${path} is damaged or no database; it is left as it is`
          : `${path} cannot be used: ${reasonOf(error)}`,
        { cause: error },
      );
    }
  }

  /** It gets its name only when it is whole, so runs that start together never see it half made. */
  static #create(path: string, mode: string, migrations: readonly string[]): void {
    const draft = `${path}.${randomUUID()}`;
    try {
      const database = new Database(draft);
      database.#connection.exec(`PRAGMA application_id = ${APPLICATION_ID}`);
      database.#setUp(mode, migrations);
      database.close();
      try {
        linkSync(draft, path);
      } catch (error) {
        if (codeOf(error) !== "EEXIST" && !existsSync(path)) renameSync(draft, path);
      }
    } finally {
      for (const suffix of ["", "-journal", "-wal", "-shm"])
        rmSync(draft + suffix, { force: true });
    }
  }

  static #faultOf(path: string, newest: number): string | undefined {
    // A journal that a crash has left has to be rolled back before anything can be read.
    const database = new Database(path, !existsSync(`${path}-journal`));
    try {
      if (database.#pragma("application_id") !== APPLICATION_ID)
        return "is not wdl-lint's, and may be Sprocket's; choose another output folder";
      const version = Number(database.#pragma("user_version"));
      if (version > newest)
        return `has the schema version ${version}, and this wdl-lint knows only ${newest}; upgrade it`;
      const isSound =
        statSync(path).size > MOST_BYTES_TO_CHECK || database.#pragma("quick_check(1)") === "ok";
      return isSound ? undefined : "is damaged";
    } finally {
      database.close();
    }
  }

  /** The caller names the type of the rows that its query gives. */
  all<Row>(sql: string, ...parameters: Parameter[]): Row[] {
    return this.#prepare(sql).all(...parameters) as Row[];
  }

  /** Gives the id of the row that it inserts, if it does. */
  run(sql: string, ...parameters: Parameter[]): number {
    return Number(this.#prepare(sql).run(...parameters).lastInsertRowid);
  }

  insert(table: string, row: Readonly<Record<string, Parameter>>): number {
    const columns = Object.keys(row);
    return this.run(
      `INSERT INTO ${table} (${columns.join()}) VALUES (${columns.map(() => "?").join()})`,
      ...Object.values(row),
    );
  }

  /** No other process writes in the meantime. */
  transaction<Result>(work: () => Result): Result {
    this.#connection.exec("BEGIN IMMEDIATE");
    try {
      const result = work();
      this.#connection.exec("COMMIT");
      return result;
    } catch (error) {
      if (this.#connection.isTransaction) this.#connection.exec("ROLLBACK");
      throw error;
    }
  }

  close(): void {
    this.#connection.close();
  }

  #setUp(mode: string, migrations: readonly string[]): void {
    if (this.#pragma("user_version") !== migrations.length) {
      this.transaction(() => {
        for (const step of migrations.slice(Number(this.#pragma("user_version"))))
          this.#connection.exec(step);
        this.#connection.exec(`PRAGMA user_version = ${migrations.length}`);
      });
    }
    if (this.#pragma("journal_mode") !== mode) this.#pragma(`journal_mode = ${mode}`);
    // With WAL, a power cut then costs the last moments and never the database.
    if (mode === "wal") this.#connection.exec("PRAGMA synchronous = NORMAL");
  }

  #pragma(name: string): unknown {
    const [row = {}] = this.all<Record<string, unknown>>(`PRAGMA ${name}`);
    return Object.values(row)[0];
  }

  #prepare(sql: string): StatementSyncInstance {
    let statement = this.#statements.get(sql);
    if (!statement) this.#statements.set(sql, (statement = this.#connection.prepare(sql)));
    return statement;
  }
}
