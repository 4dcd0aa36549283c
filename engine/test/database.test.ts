import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "@photostructure/sqlite";
import { describe, expect, it } from "vitest";
import { folderWith } from "../../test/folder.js";
import { closeDatabase, journalModeFor, openDatabase } from "../src/provenance/open-database.js";
import { MIGRATIONS } from "../src/provenance/schema.js";
import { markInterrupted, Session } from "../src/provenance/sessions.js";

const newPath = () => join(folderWith(), "sprocket.db");

function withRun(path: string, change = "") {
  const database = openDatabase(path);
  const session = new Session(database, "run");
  session.close();
  const texts = Object.fromEntries(
    ["uuid", "source", "target", "directory", "created_at", "inputs"].map((name) => [name, "x"]),
  );
  database.insert("runs", { ...texts, session_id: session.id, status: "running" });
  if (change !== "") database.run(`UPDATE sessions SET ${change}`);
  return database;
}

/** A database with one run, to which this process has no connection. */
function closedCopy() {
  const [path, copy] = [newPath(), newPath()];
  closeDatabase(withRun(path));
  copyFileSync(path, copy);
  return copy;
}

function alter(path: string, sql: string) {
  const connection = new DatabaseSync(path);
  connection.exec(sql);
  connection.close();
}

describe("a database", () => {
  it("is whole in its one file when it is closed", () => {
    expect(openDatabase(closedCopy()).all("SELECT uuid FROM runs")).toEqual([{ uuid: "x" }]);
  });

  it("has WAL, or a rollback journal on a network", () => {
    expect([0xef53, 0x6969, 0xff534d42 | 0, 0x0bd00bd0].map(journalModeFor)).toEqual([
      "wal",
      "delete",
      "delete",
      "delete",
    ]);
    for (const [path, mode] of [
      [newPath(), "wal"],
      [newPath(), "delete"],
      [closedCopy(), "delete"],
    ]) {
      const database = openDatabase(path, mode);
      expect(database.all("PRAGMA journal_mode")).toEqual([{ journal_mode: mode }]);
      database.close();
    }
  });

  it("is migrated with its rows, or not at all", () => {
    const path = closedCopy();
    const step = "ALTER TABLE runs ADD COLUMN note TEXT DEFAULT 'new'";
    expect(() => openDatabase(path, "auto", [...MIGRATIONS, step, "NOT SQL"])).toThrow(
      "cannot be used",
    );
    const database = openDatabase(path, "auto", [...MIGRATIONS, step]);
    expect(database.all("SELECT uuid, note FROM runs")).toEqual([{ uuid: "x", note: "new" }]);
    database.close();
  });

  it.each([
    ["newer", (path) => alter(path, "PRAGMA user_version = 99"), "schema version 99"],
    ["another program's", (path) => alter(path, "PRAGMA application_id = 0"), "is not wdl-lint's"],
    ["text", (path) => writeFileSync(path, "notes"), "damaged or no database"],
    ["empty", (path) => writeFileSync(path, ""), "damaged or no database"],
    ["cut short", (path) => writeFileSync(path, readFileSync(path).subarray(0, 10_000)), "damaged"],
    [
      "overwritten in part",
      (path) => writeFileSync(path, readFileSync(path).fill(7, 20_000, 30_000)),
      "damaged",
    ],
  ])("that is %s is refused and untouched", (_, spoil, words) => {
    const path = closedCopy();
    spoil(path);
    const before = readFileSync(path);
    expect(() => openDatabase(path)).toThrow(words);
    expect(readFileSync(path).equals(before)).toBe(true);
  });
});

it.each([
  ["this process", "", "running"],
  [
    "a process whose number is another's now",
    "process_start = 'before the last boot'",
    "interrupted",
  ],
  ["another machine", "machine = 'other', pid = 4194305", "running"],
  [
    "another machine that has long been silent",
    "machine = 'other', seen_at = '2020-01-01T00:00:00Z'",
    "interrupted",
  ],
])("a run of %s", (_, change, status) => {
  const database = withRun(newPath(), change);
  markInterrupted(database);
  expect(database.all("SELECT status FROM runs")).toEqual([{ status }]);
  database.close();
});
