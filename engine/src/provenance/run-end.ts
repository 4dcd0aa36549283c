import type { Ending } from "../execution/events.js";
import type { Database, Row } from "./database.js";

/** What the database must store when a run ends. */
export interface RunEnd {
  readonly uuid: string;
  readonly status: Ending;
  readonly error: string | null;
  readonly completed_at: string;
  /** The rows of `tasks` that could not be written earlier. A row that is new has no `id`. */
  readonly tasks: readonly Row[];
}

const TASK_COLUMNS = [
  ...["id", "name", "call", "shard", "task", "attempt", "status", "directory", "container"],
  ...["cpu", "memory", "cached_from", "started_at", "completed_at", "exit_code", "error"],
];

/** `interrupted` is a guess by another process, so the real end replaces it. */
const NOT_ENDED = "NOT IN ('completed', 'failed', 'canceled')";

/** Stores the end of a run. Returns the run's folder, unless its end was already stored. */
export function saveEnd(database: Database, end: RunEnd): string | undefined {
  return database.transaction(() => {
    const [run] = database.all<{ id: number; directory: string }>(
      `UPDATE runs SET status = ?, error = ?, completed_at = ?
       WHERE uuid = ? AND status ${NOT_ENDED} RETURNING id, directory`,
      ...[end.status, end.error, end.completed_at, end.uuid],
    );
    if (!run) return undefined;
    for (const task of end.tasks) saveTask(database, run.id, task);
    database.run(
      "UPDATE tasks SET status = 'interrupted' WHERE run_id = ? AND +status = 'running'",
      run.id,
    );
    return run.directory;
  });
}

/** Inserts a row of `tasks`, or updates its result if it has an `id`. Returns the `id`. */
export function saveTask(database: Database, run: number, task: Row): number {
  const { id, status = null, exit_code = null, error = null, completed_at = null } = task;
  if (typeof id !== "number") {
    const columns = TASK_COLUMNS.map((column) => [column, task[column] ?? null] as const);
    return database.insert("tasks", { run_id: run, ...Object.fromEntries(columns) });
  }
  database.run(
    "UPDATE tasks SET status = ?, exit_code = ?, error = ?, completed_at = ? WHERE id = ? AND run_id = ?",
    ...[status, exit_code, error, completed_at, id, run],
  );
  return id;
}

/**
 * Put before a query, this replaces `runs`, `tasks` and `tallies` with what they will contain when
 * some ends are stored. Its one parameter is the JSON of those ends. New rows of `tasks` are omitted.
 */
export const WITH_UNSAVED_ENDS = `
  WITH ends AS MATERIALIZED (
    SELECT id_of.id AS ended_run, value AS body
    FROM json_each(?) JOIN main.runs AS id_of ON uuid = value ->> 'uuid' AND status ${NOT_ENDED}
  ), task_ends AS MATERIALIZED (
    SELECT value ->> 'id' AS ended_task, value AS task_body FROM ends, json_each(body, '$.tasks')
  ), runs AS (
    SELECT id, uuid, session_id, source, target, directory, index_directory, created_at, started_at,
      inputs, outputs, coalesce(body ->> 'status', status) AS status,
      iif(body IS NULL, error, body ->> 'error') AS error,
      coalesce(body ->> 'completed_at', completed_at) AS completed_at
    FROM main.runs LEFT JOIN ends ON ended_run = id
  ), tasks AS (
    SELECT id, id AS rowid, run_id, name, call, shard, task, attempt, directory, container, cpu,
      memory, cached_from, started_at,
      coalesce(task_body ->> 'status',
        iif(status = 'running' AND run_id IN (SELECT ended_run FROM ends), 'interrupted', status)
      ) AS status,
      coalesce(task_body ->> 'exit_code', exit_code) AS exit_code,
      coalesce(task_body ->> 'error', error) AS error,
      coalesce(task_body ->> 'completed_at', completed_at) AS completed_at
    FROM main.tasks LEFT JOIN task_ends ON ended_task = id
  ), tallies AS (
    SELECT 'runs' AS subject, status, 1 AS count FROM runs
    UNION ALL SELECT 'tasks', status, 1 FROM tasks
  )`;
