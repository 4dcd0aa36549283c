/** "WDLL", by which the file is told from another program's of the same name. */
export const APPLICATION_ID = 0x57444c4c;

/** A part of the first step. */
function tallyTriggers(table: string): string {
  const add = (row: string, amount: number): string =>
    `INSERT INTO tallies VALUES ('${table}', ${row}.status, ${amount})
     ON CONFLICT DO UPDATE SET count = count + excluded.count;`;
  return `
  CREATE TRIGGER ${table}_added AFTER INSERT ON ${table} BEGIN ${add("new", 1)} END;
  CREATE TRIGGER ${table}_removed AFTER DELETE ON ${table} BEGIN ${add("old", -1)} END;
  CREATE TRIGGER ${table}_changed AFTER UPDATE OF status ON ${table}
  BEGIN ${add("old", -1)} ${add("new", 1)} END;`;
}

/**
 * Each step takes the database from the version of its index to the next. A step that is released
 * never changes. Times are ISO 8601 in UTC, and a path inside the output folder is relative to it.
 */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE sessions (
    id INTEGER PRIMARY KEY,
    uuid TEXT NOT NULL UNIQUE,
    subcommand TEXT NOT NULL,
    created_by TEXT NOT NULL,
    created_at TEXT NOT NULL,
    host TEXT NOT NULL,
    -- These tell whether its process is still there.
    machine TEXT NOT NULL,
    pid INTEGER NOT NULL,
    process_start TEXT,
    seen_at TEXT NOT NULL
  ) STRICT;

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY,
    uuid TEXT NOT NULL UNIQUE,
    session_id INTEGER NOT NULL REFERENCES sessions,
    source TEXT NOT NULL,
    target TEXT NOT NULL,
    status TEXT NOT NULL,
    directory TEXT NOT NULL,
    index_directory TEXT,
    created_at TEXT NOT NULL,
    started_at TEXT,
    completed_at TEXT,
    error TEXT,
    inputs TEXT NOT NULL,
    outputs TEXT
  ) STRICT;
  CREATE INDEX runs_by_status ON runs (status);

  CREATE TABLE sources (
    run_id INTEGER NOT NULL REFERENCES runs,
    path TEXT NOT NULL,
    sha256 TEXT NOT NULL
  ) STRICT;
  CREATE INDEX sources_by_run ON sources (run_id);

  -- A row for each attempt, and for each call that the cache had.
  CREATE TABLE tasks (
    id INTEGER PRIMARY KEY,
    run_id INTEGER NOT NULL REFERENCES runs,
    name TEXT NOT NULL,
    call TEXT NOT NULL,
    shard TEXT NOT NULL,
    task TEXT NOT NULL,
    attempt INTEGER NOT NULL,
    status TEXT NOT NULL,
    directory TEXT NOT NULL,
    container TEXT,
    cpu REAL,
    memory INTEGER,
    -- The uuid of the run that did the work, whose attempt is then the directory.
    cached_from TEXT,
    started_at TEXT NOT NULL,
    completed_at TEXT,
    exit_code INTEGER,
    error TEXT
  ) STRICT;
  CREATE INDEX tasks_by_run ON tasks (run_id);
  CREATE INDEX tasks_by_status ON tasks (status);

  -- How many runs and tasks have each status. To count them takes longer the more there are.
  CREATE TABLE tallies (
    subject TEXT NOT NULL,
    status TEXT NOT NULL,
    count INTEGER NOT NULL,
    PRIMARY KEY (subject, status)
  ) STRICT, WITHOUT ROWID;
  ${tallyTriggers("runs")}
  ${tallyTriggers("tasks")}

  -- Which strings of a run's outputs are paths.
  CREATE TABLE output_files (
    run_id INTEGER NOT NULL REFERENCES runs,
    output TEXT NOT NULL,
    path TEXT NOT NULL
  ) STRICT;
  CREATE INDEX output_files_by_run ON output_files (run_id);

  -- Each link that was ever made under index/.
  CREATE TABLE index_log (
    id INTEGER PRIMARY KEY,
    run_id INTEGER NOT NULL REFERENCES runs,
    directory TEXT NOT NULL,
    link TEXT NOT NULL,
    target TEXT NOT NULL,
    created_at TEXT NOT NULL
  ) STRICT;
  CREATE INDEX index_log_by_directory ON index_log (directory);
  `,
];
