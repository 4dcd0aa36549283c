import { constants } from "node:os";
import {
  DatabaseSync,
  type DatabaseSyncInstance,
  type StatementSyncInstance,
} from "@photostructure/sqlite";

export type Parameter = string | number | null;

export type Row = Readonly<Record<string, Parameter>>;

const BUSY_MILLISECONDS = 60_000;

/** A connection to SQLite that prepares each statement once. */
export class Database {
  readonly #connection: DatabaseSyncInstance;
  readonly #statements = new Map<string, StatementSyncInstance>();

  constructor(path: string) {
    this.#connection = withCause(() => new DatabaseSync(path, { timeout: BUSY_MILLISECONDS }));
  }

  /** Runs statements that have no parameters and give no rows. */
  execute(sql: string): void {
    withCause(() => this.#connection.exec(sql));
  }

  /** The caller names the type of the rows that its query gives. */
  all<Result>(sql: string, ...parameters: Parameter[]): Result[] {
    return withCause(() => this.#prepare(sql).all(...parameters) as Result[]);
  }

  /** Gives the id of the row that it inserts, if it does. */
  run(sql: string, ...parameters: Parameter[]): number {
    return Number(withCause(() => this.#prepare(sql).run(...parameters)).lastInsertRowid);
  }

  insert(table: string, row: Row): number {
    const columns = Object.keys(row);
    return this.run(
      `INSERT INTO ${table} (${columns.join()}) VALUES (${columns.map(() => "?").join()})`,
      ...Object.values(row),
    );
  }

  pragma(name: string): unknown {
    const [row = {}] = this.all<Record<string, unknown>>(`PRAGMA ${name}`);
    return Object.values(row)[0];
  }

  /** No other process writes in the meantime. */
  transaction<Result>(work: () => Result): Result {
    this.execute("BEGIN IMMEDIATE");
    try {
      const result = work();
      this.execute("COMMIT");
      return result;
    } catch (error) {
      if (this.#connection.isTransaction) this.execute("ROLLBACK");
      throw error;
    }
  }

  /** After anything but `execute`, the file stays open until the statements are garbage. */
  close(): void {
    this.#statements.clear();
    this.#connection.close();
  }

  #prepare(sql: string): StatementSyncInstance {
    let statement = this.#statements.get(sql);
    if (!statement) this.#statements.set(sql, (statement = this.#connection.prepare(sql)));
    return statement;
  }
}

/** SQLite reports some failures for lack of space only as "disk I/O error". This adds their code. */
function withCause<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Error && "systemErrno" in error)) throw error;
    const codes = ["ENOSPC", "EDQUOT"] as const;
    const code = codes.find((name) => constants.errno[name] === error.systemErrno);
    throw code === undefined ? error : Object.assign(error, { code });
  }
}
