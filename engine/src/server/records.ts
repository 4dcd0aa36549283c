import { outputsOf } from "../provenance/history.js";
import type { OutputFolder } from "../provenance/output-folder.js";
import { toJson } from "../values/json.js";
import { PAGE, type Run, type Session, type Task } from "./schemas.js";

export interface PageQuery {
  readonly limit: number;
  readonly next_token?: string;
  readonly status?: string;
  readonly run_uuid?: string;
}

export interface Page<Item> {
  readonly items: Item[];
  readonly total: number;
  readonly next_token: string | null;
}

type Table = "runs" | "tasks" | "sessions";

/** Clients know no `interrupted`. It is a failure whose error says so. */
const STATUS = "replace(it.status, 'interrupted', 'failed') AS status";

const SELECTIONS: Readonly<Record<Table, string>> = {
  runs: `it.uuid, (SELECT uuid FROM sessions WHERE id = session_id) AS session_uuid, source, target,
    ${STATUS}, inputs, outputs, error, directory, index_directory, created_at, started_at, completed_at`,
  tasks: `name || '.' || id AS name, (SELECT uuid FROM runs WHERE id = run_id) AS run_uuid,
    name AS call_id, attempt, ${STATUS}, exit_code AS exit_status,
    iif(status = 'interrupted', 'its run was interrupted', error) AS error, directory, container,
    cached_from, started_at AS created_at, started_at, completed_at`,
  sessions: "uuid, subcommand, created_by, created_at",
};

export function nameOfRun({ target, uuid }: Pick<Run, "target" | "uuid">): string {
  return `${target}-${uuid.slice(0, 8)}`;
}

/** The database as the routes show it. Pages have the newest first, and go on from a row's id. */
export class Records {
  constructor(private readonly folder: OutputFolder) {}

  runs(query: PageQuery): Page<Run> {
    const page = this.#page<Run>("runs", query);
    return { ...page, items: page.items.map(this.#run) };
  }

  run(uuid: string): Run | undefined {
    return this.#rows<Run>("runs", "uuid = ?", uuid).map(this.#run)[0];
  }

  tasks(query: PageQuery): Page<Task> {
    const page = this.#page<Task>("tasks", query);
    return { ...page, items: page.items.map(this.#task) };
  }

  task(name: string): Task | undefined {
    const [, call = "", id = ""] = /^(.*)\.(\d{1,15})$/.exec(name) ?? [];
    return this.#rows<Task>("tasks", "id = ? AND it.name = ?", Number(id), call).map(this.#task)[0];
  }

  sessions(query: PageQuery): Page<Session> {
    return this.#page("sessions", query);
  }

  session(uuid: string): Session | undefined {
    return this.#rows<Session>("sessions", "uuid = ?", uuid)[0];
  }

  readonly #run = (row: Run): Run => ({
    ...row,
    name: nameOfRun(row),
    source: this.folder.absolute(row.source),
    outputs: row.outputs && toJson(outputsOf(this.folder, row.uuid, row.outputs)),
    directory: this.folder.absolute(row.directory),
    index_directory: row.index_directory && this.folder.absolute(row.index_directory),
  });

  readonly #task = (row: Task): Task => ({
    ...row,
    directory: this.folder.absolute(row.directory),
  });

  #rows<Item>(table: Table, condition: string, ...parameters: (string | number)[]): Item[] {
    const sql = `SELECT ${SELECTIONS[table]} FROM ${table} AS it WHERE ${condition}`;
    return this.folder.query(sql, ...parameters);
  }

  #page<Item>(
    table: Table,
    { limit, next_token: token, status, run_uuid: run }: PageQuery,
  ): Page<Item> {
    const statuses =
      status === undefined ? [] : [status, status === "failed" ? "interrupted" : status];
    // The `+` keeps SQLite to the index of the run, which is the narrower.
    const filter = [
      run === undefined ? "true" : "run_id = (SELECT id FROM runs WHERE uuid = ?)",
      status === undefined ? "true" : `${run === undefined ? "" : "+"}status IN (?, ?)`,
    ].join(" AND ");
    const values = [run ?? [], statuses].flat();
    const size = Math.min(limit, PAGE.most);
    const ids = this.folder
      .query<{ id: number }>(
        `SELECT id FROM ${table} WHERE ${filter} AND id <= ? ORDER BY id DESC LIMIT ?`,
        ...[...values, Number(token ?? Number.MAX_SAFE_INTEGER), size + 1],
      )
      .map(({ id }) => id);
    const counting =
      table === "sessions"
        ? "SELECT count(*) AS total FROM sessions"
        : run === undefined
          ? `SELECT total(count) AS total FROM tallies WHERE subject = '${table}' AND ${filter}`
          : `SELECT count(*) AS total FROM ${table} WHERE ${filter}`;
    return {
      items: this.#rows(
        table,
        "id IN (SELECT value FROM json_each(?)) ORDER BY id DESC",
        JSON.stringify(ids.slice(0, size)),
      ),
      total: this.folder.query<{ total: number }>(counting, ...values)[0]?.total ?? 0,
      next_token: ids[size]?.toString() ?? null,
    };
  }
}
