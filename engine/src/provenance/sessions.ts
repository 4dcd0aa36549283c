import { randomUUID } from "node:crypto";
import { readFileSync, readlinkSync } from "node:fs";
import { hostname, userInfo } from "node:os";
import { SetupError } from "@wdl-lint/core";
import { codeOf, reasonOf } from "../messages/errors.js";
import type { Database } from "./database.js";

const HEARTBEAT_MILLISECONDS = 30_000;

/** A process on another machine cannot be asked, and counts as dead when it has been silent so long. */
const SILENCE_MILLISECONDS = 10 * HEARTBEAT_MILLISECONDS;

const POLL_MILLISECONDS = 500;

/** The statuses of a run that has not ended, as SQL. */
const OPEN = "('queued', 'running', 'canceling')";

/** One process that makes runs. */
export class Session {
  readonly uuid = randomUUID();
  readonly id: number;
  readonly #timers: NodeJS.Timeout[];
  readonly #cancellers = new Map<string, () => void>();

  constructor(
    private readonly database: Database,
    subcommand: string,
  ) {
    const now = new Date().toISOString();
    const row = {
      uuid: this.uuid,
      subcommand,
      created_by: orNothing(() => userInfo().username) ?? String(process.getuid?.()),
      created_at: now,
      host: hostname(),
      machine: thisMachine(),
      pid: process.pid,
      process_start: startOf(process.pid) ?? null,
      seen_at: now,
    };
    try {
      this.id = database.insert("sessions", row);
    } catch (error) {
      throw new SetupError(`the database cannot be written: ${reasonOf(error)}`, { cause: error });
    }
    const beat = (): unknown =>
      database.run(
        "UPDATE sessions SET seen_at = ? WHERE id = ?",
        new Date().toISOString(),
        this.id,
      );
    this.#timers = [
      setInterval(() => orNothing(beat), HEARTBEAT_MILLISECONDS).unref(),
      setInterval(() => orNothing(() => this.heedCancellations()), POLL_MILLISECONDS).unref(),
    ];
  }

  /** Calls `cancel` if any process asks for the end of the run. Gives what ends the listening. */
  onCancellation(run: string, cancel: () => void): () => void {
    this.#cancellers.set(run, cancel);
    return () => this.#cancellers.delete(run);
  }

  /** Cancels a run of this session without the database. False if the session has no such run. */
  cancel(run: string): boolean {
    const cancel = this.#cancellers.get(run);
    cancel?.();
    return cancel !== undefined;
  }

  heedCancellations(): void {
    const runs = this.database.all<{ uuid: string }>(
      "SELECT uuid FROM runs WHERE status = 'canceling'",
    );
    for (const { uuid } of runs) this.cancel(uuid);
  }

  close(): void {
    this.#timers.forEach(clearInterval);
  }
}

/** Leaves word for the process that has the run. False if the run has ended. */
export function requestCancellation(database: Database, uuid: string): boolean {
  const sql = `UPDATE runs SET status = 'canceling' WHERE uuid = ? AND status IN ${OPEN} RETURNING id`;
  return database.all(sql, uuid).length > 0;
}

interface Owner {
  readonly id: number;
  readonly machine: string;
  readonly pid: number;
  readonly process_start: string | null;
  readonly seen_at: string;
}

/** Marks the runs whose process ended without a word, as after `kill -9` or a power cut. */
export function markInterrupted(database: Database): void {
  const owners = database.all<Owner>(
    `SELECT id, machine, pid, process_start, seen_at FROM sessions
     WHERE id IN (SELECT session_id FROM runs WHERE status IN ${OPEN})`,
  );
  const runs = `SELECT id FROM runs WHERE session_id = ? AND status IN ${OPEN}`;
  for (const { id } of owners.filter((owner) => !isAlive(owner))) {
    database.transaction(() => {
      const error = "the run was interrupted: its process ended before it did";
      database.run(
        `UPDATE tasks SET status = 'interrupted' WHERE run_id IN (${runs}) AND status = 'running'`,
        id,
      );
      database.run(
        `UPDATE runs SET status = 'interrupted', error = ? WHERE id IN (${runs})`,
        error,
        id,
      );
    });
  }
}

/** Whether the process of a session is gone. False for a session that this database does not have. */
export function hasSessionEnded(database: Database, uuid: string): boolean {
  return database
    .all<Owner>(
      "SELECT id, machine, pid, process_start, seen_at FROM sessions WHERE uuid = ?",
      uuid,
    )
    .some((owner) => !isAlive(owner));
}

function isAlive({ machine, pid, process_start: start, seen_at: seen }: Owner): boolean {
  if (machine !== thisMachine()) return Date.now() - Date.parse(seen) < SILENCE_MILLISECONDS;
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (codeOf(error) !== "EPERM") return false;
  }
  // Its number may be another's by now. Where /proc is hidden or absent, that cannot be told.
  return (startOf(pid) ?? start) === start;
}

/** Where process ids mean the same as here. Containers may share a host name, but not their ids. */
function thisMachine(): string {
  return [hostname(), orNothing(() => readlinkSync("/proc/self/ns/pid"))].join(" ").trim();
}

/** The boot and the moment in it at which a process started. One that has ended has none of either. */
function startOf(pid: number): string | undefined {
  return orNothing(() => {
    const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
    const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return fields[0] === "Z"
      ? ""
      : `${readFileSync("/proc/sys/kernel/random/boot_id", "utf8").trim()} ${fields[19]}`;
  });
}

function orNothing<Result>(ask: () => Result): Result | undefined {
  try {
    return ask();
  } catch {
    return undefined;
  }
}
