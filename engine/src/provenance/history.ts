import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { SetupError } from "@wdl-lint/core";
import { parseJson, valueOfDatum } from "@wdl-lint/core/inputs";
import { is, isList, objectOf, type Value } from "../values/value.js";
import type { OutputFolder } from "./output-folder.js";

export const STATUSES = [
  "queued",
  "running",
  "completed",
  "failed",
  "canceling",
  "canceled",
  "interrupted",
] as const;

/** A run as it is listed. Its paths are absolute, from where the output folder is now. */
export type RunSummary = Readonly<
  Record<
    | "uuid"
    | "session_uuid"
    | "target"
    | "status"
    | "source"
    | "directory"
    | "created_by"
    | "host"
    | "created_at",
    string
  > &
    Record<"index_directory" | "started_at" | "completed_at" | "error", string | null>
>;

/** One attempt of a task. */
export type TaskSummary = Readonly<
  Record<"name" | "call" | "task" | "status" | "directory" | "started_at", string> &
    Record<"container" | "cached_from" | "completed_at" | "error" | "command", string | null> &
    Record<"cpu" | "memory" | "exit_code", number | null> & {
      attempt: number;
      shard: readonly number[];
    }
>;

export interface RunDetails {
  readonly run: RunSummary;
  readonly sources: readonly Readonly<Record<"path" | "sha256", string>>[];
  readonly inputs: Value;
  readonly outputs: Value;
  readonly tasks: readonly TaskSummary[];
}

export interface RunFilter {
  readonly target?: string;
  readonly status?: string;
  /** The beginning of the run's id. */
  readonly prefix?: string;
  readonly limit: number;
}

/** The newest first. */
export function listRuns(
  folder: OutputFolder,
  { target, status, prefix = "", limit }: RunFilter,
): RunSummary[] {
  const rows = folder.query<RunSummary>(
    `SELECT runs.uuid, sessions.uuid AS session_uuid, target, status, source, directory, index_directory,
       created_by, host, runs.created_at, started_at, completed_at, error
     FROM runs JOIN sessions ON sessions.id = session_id
     WHERE target = coalesce(?, target) AND status = coalesce(?, status) AND substr(runs.uuid, 1, ?) = ?
     ORDER BY runs.id DESC LIMIT ?`,
    ...[target ?? null, status ?? null, prefix.length, prefix, limit],
  );
  return rows.map((row) => ({
    ...row,
    source: folder.absolute(row.source),
    directory: folder.absolute(row.directory),
    index_directory: row.index_directory && folder.absolute(row.index_directory),
  }));
}

/** The run whose id begins so, or without one the newest. */
export function describeRun(folder: OutputFolder, prefix: string | undefined): RunDetails {
  const [run, other] = listRuns(folder, { prefix, limit: prefix === undefined ? 1 : 2 });
  if (!run)
    throw new SetupError(
      `${folder.root} has no run${prefix === undefined ? "s" : ` whose id begins with \`${prefix}\``}`,
    );
  if (other)
    throw new SetupError(`the ids of several runs begin with \`${prefix}\`; give more of it`);
  const rowsOf = <Row>(columns: string, table: string): Row[] =>
    folder.query<Row>(
      `SELECT ${columns} FROM ${table} WHERE run_id = (SELECT id FROM runs WHERE uuid = ?) ORDER BY rowid`,
      run.uuid,
    );
  const [data] = folder.database.all<{ inputs: string; outputs: string | null }>(
    "SELECT inputs, outputs FROM runs WHERE uuid = ?",
    run.uuid,
  );
  const tasks = rowsOf<Omit<TaskSummary, "shard"> & { shard: string }>(
    "name, call, shard, task, attempt, status, exit_code, error, directory, container, cached_from, cpu, memory, started_at, completed_at",
    "tasks",
  );
  return {
    run,
    sources: rowsOf<RunDetails["sources"][number]>("path, sha256", "sources").map((source) => ({
      ...source,
      path: folder.absolute(source.path),
    })),
    inputs: parsed(data?.inputs),
    outputs: outputsOf(folder, run.uuid, data?.outputs),
    tasks: tasks.map((task) => {
      const directory = folder.absolute(task.directory);
      const command = existsSync(join(directory, "command"))
        ? readFileSync(join(directory, "command"), "utf8")
        : null;
      return { ...task, shard: JSON.parse(task.shard) as number[], directory, command };
    }),
  };
}

/** A run's stored outputs, with the paths that their files have now. */
export function outputsOf(
  folder: OutputFolder,
  uuid: string,
  json: string | null | undefined,
): Value {
  const files = folder.database.all<{ path: string }>(
    "SELECT path FROM output_files WHERE run_id = (SELECT id FROM runs WHERE uuid = ?)",
    uuid,
  );
  return withPaths(parsed(json), new Map(files.map(({ path }) => [path, folder.absolute(path)])));
}

function parsed(json: string | null | undefined): Value {
  return json ? valueOfDatum(parseJson(json, "strict")) : null;
}

function withPaths(value: Value, paths: ReadonlyMap<string, string>): Value {
  if (typeof value === "string") return paths.get(value) ?? value;
  if (isList(value)) return value.map((item) => withPaths(item, paths));
  if (!is(value, "Object")) return value;
  return objectOf(
    Array.from(value.members, ([key, member]) => [paths.get(key) ?? key, withPaths(member, paths)]),
  );
}
