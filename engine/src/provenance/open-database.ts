import { randomUUID } from "node:crypto";
import {
  closeSync,
  existsSync,
  linkSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  statfsSync,
  statSync,
} from "node:fs";
import { dirname } from "node:path";
import { SetupError } from "@wdl-lint/core";
import type { JournalMode } from "../config/sections.js";
import { codeOf, reasonOf } from "../messages/errors.js";
import { Database } from "./database.js";
import { APPLICATION_ID, MIGRATIONS } from "./schema.js";

const HEADER = { length: 100, magic: "SQLite format 3\0", version: 60, applicationId: 68 };

/** Reading all of a larger file at each start would take too long. SQLite still refuses a bad page. */
const MOST_BYTES_TO_CHECK = 32 * 2 ** 20;

const DAMAGED = "is damaged or no database";

/** NFS, SMB, CIFS, SMB2, Lustre, GPFS, BeeGFS, Ceph, AFS, 9P, PanFS, WekaFS and FUSE, by Linux's numbers. */
const NETWORK_FILE_SYSTEMS = new Set([
  0x6969, 0x517b, 0xff534d42, 0xfe534d42, 0x0bd00bd0, 0x47504653, 0x19830326, 0x00c36400,
  0x5346414f, 0x01021997, 0xaad7aaea, 0x18031977, 0x65735546,
]);

/** WAL needs memory that all its users share, which machines on a network do not have. */
export function journalModeFor(fileSystem: number): "wal" | "delete" {
  return NETWORK_FILE_SYSTEMS.has(fileSystem >>> 0) ? "delete" : "wal";
}

/** Opens the database, making it or bringing it up to date. One that is not fit is left untouched. */
export function openDatabase(
  path: string,
  journal: JournalMode = "auto",
  migrations = MIGRATIONS,
  { isBrief = false } = {},
): Database {
  const refusal = (fault: string): SetupError =>
    new SetupError(`${path} ${fault}; it is left as it is`);
  const checkVersion = (version: number): void => {
    if (version > migrations.length)
      throw refusal(
        `has the schema version ${version}, and needs a newer wdl-lint than this one, which knows ${migrations.length}`,
      );
  };
  let database: Database | undefined;
  try {
    const mode = journal === "auto" ? journalModeFor(statfsSync(dirname(path)).type) : journal;
    if (!existsSync(path)) create(path, mode, migrations);
    // Even to read another program's database, SQLite would put files beside it.
    const header = headerOf(path);
    if (!header.toString("latin1").startsWith(HEADER.magic)) throw refusal(DAMAGED);
    if (header.readUInt32BE(HEADER.applicationId) !== APPLICATION_ID)
      throw refusal("is not wdl-lint's, and may be Sprocket's, so `-o` has to name another folder");
    checkVersion(header.readUInt32BE(HEADER.version));
    database = connect(path, isBrief);
    // What is still in the WAL may be newer than the header.
    checkVersion(Number(database.pragma("user_version")));
    if (statSync(path).size <= MOST_BYTES_TO_CHECK && database.pragma("quick_check(1)") !== "ok")
      throw refusal(DAMAGED);
    setUp(database, mode, migrations);
    return database;
  } catch (error) {
    database?.close();
    if (error instanceof SetupError) throw error;
    if (/malformed|not a database/.test(reasonOf(error))) throw refusal(DAMAGED);
    throw new SetupError(`${path} cannot be used: ${reasonOf(error)}`, { cause: error });
  }
}

/** Brings the newest rows from the WAL into the file itself, unless another process is at work. */
export function closeDatabase(database: Database): void {
  try {
    database.execute("PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)");
  } catch {
    // They are as safe where they are.
  }
  database.close();
}

/**
 * WAL needs a `-shm` file even for reading, and a full disk has no room for one. A command that
 * ends soon, such as `runs list`, then locks the database for itself, which needs no such file.
 */
function connect(path: string, isBrief: boolean): Database {
  const shared = new Database(path);
  try {
    shared.execute("PRAGMA schema_version");
    return shared;
  } catch (error) {
    shared.close();
    if (!isBrief || !["ENOSPC", "EDQUOT"].includes(codeOf(error) ?? "")) throw error;
  }
  const exclusive = new Database(path);
  exclusive.execute("PRAGMA locking_mode = EXCLUSIVE");
  return exclusive;
}

/** It gets its name only when it is whole, so runs that start together never see it half made. */
function create(path: string, mode: string, migrations: readonly string[]): void {
  const draft = `${path}.${randomUUID()}`;
  try {
    const database = new Database(draft);
    try {
      database.execute(`BEGIN; PRAGMA application_id = ${APPLICATION_ID}; ${migrations.join(";")};
        PRAGMA user_version = ${migrations.length}; COMMIT; PRAGMA journal_mode = ${mode}`);
    } finally {
      database.close();
    }
    try {
      linkSync(draft, path);
    } catch (error) {
      if (codeOf(error) !== "EEXIST" && !existsSync(path)) renameSync(draft, path);
    }
  } finally {
    for (const suffix of ["", "-journal", "-wal", "-shm"]) rmSync(draft + suffix, { force: true });
  }
}

function setUp(database: Database, mode: string, migrations: readonly string[]): void {
  if (database.pragma("user_version") !== migrations.length) {
    database.transaction(() => {
      for (const step of migrations.slice(Number(database.pragma("user_version"))))
        database.execute(step);
      database.execute(`PRAGMA user_version = ${migrations.length}`);
    });
  }
  if (database.pragma("journal_mode") !== mode) database.execute(`PRAGMA journal_mode = ${mode}`);
  // With WAL, a power cut then costs the last moments and never the database.
  if (mode === "wal") database.execute("PRAGMA synchronous = NORMAL");
}

/** Closing a file drops all the locks that a process has on it, so this comes before any connection. */
function headerOf(path: string): Buffer {
  const header = Buffer.alloc(HEADER.length);
  const descriptor = openSync(path, "r");
  try {
    readSync(descriptor, header);
    return header;
  } finally {
    closeSync(descriptor);
  }
}
