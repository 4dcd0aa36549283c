import { randomUUID } from "node:crypto";
import { appendFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { printable, type Model } from "@wdl-lint/core";
import {
  lineOf,
  type Attempt,
  type Call,
  type Ending,
  type RunEvent,
} from "../execution/events.js";
import { REQUIREMENT_KEYS } from "../execution/requirements.js";
import type { RunSettings } from "../execution/run-context.js";
import { below } from "../program/program.js";
import { digestOf } from "../system/digest.js";
import { linkRelatively, writeWhole } from "../system/file-system.js";
import { toJson } from "../values/json.js";
import { objectOf, pathsIn, type ObjectValue } from "../values/value.js";
import type { Row } from "./database.js";
import type { OutputFolder } from "./output-folder.js";
import type { Session } from "./sessions.js";

/** What is kept of one run: its folder, its log and its rows. */
export class RunRecord {
  readonly uuid = randomUUID();
  readonly id: number;
  readonly directory: string;
  readonly #attempts = new Map<Attempt, number>();

  constructor(
    private readonly folder: OutputFolder,
    session: Session,
    settings: RunSettings,
  ) {
    const { program, target } = settings;
    const { database } = folder;
    const inputs = inputsOf(settings);
    const sources = Array.from(program.models.values(), (model) => ({
      path: folder.stored(model.path),
      sha256: digestOfSource(model),
    }));
    // The lock also orders the runs that start together, so that `_latest` ends at the last.
    [this.id, this.directory] = database.transaction((): [number, string] => {
      const now = new Date();
      const directory = makeDirectory(join(folder.root, "runs", target.name));
      const id = database.insert("runs", {
        uuid: this.uuid,
        session_id: session.id,
        source: folder.stored(program.root.path),
        target: target.name,
        status: "queued",
        directory: folder.stored(directory),
        created_at: now.toISOString(),
        inputs: toJson(inputs, { path: (path) => folder.stored(path) }),
      });
      for (const source of sources) database.insert("sources", { run_id: id, ...source });
      this.#writeJson(directory, "inputs.json", inputs);
      return [id, directory];
    });
  }

  note(event: RunEvent): void {
    const { database } = this.folder;
    if (event.kind === "began") {
      database.run(
        "UPDATE runs SET status = 'running', started_at = ? WHERE id = ? AND status = 'queued'",
        new Date().toISOString(),
        this.id,
      );
    } else if (event.kind === "started") {
      const { call, task, number, directory, allotment, startedAt } = event.attempt;
      const id = this.#addTask(call, task, directory, {
        attempt: number,
        status: "running",
        container: allotment.container ?? null,
        cpu: allotment.cpu,
        memory: allotment.memory,
        started_at: startedAt.toISOString(),
      });
      this.#attempts.set(event.attempt, id);
    } else if (event.kind === "reused") {
      const { run, directory, container = null, exitCode = null } = event.result;
      const now = new Date().toISOString();
      this.#addTask(event.call, event.task, directory, {
        attempt: 0,
        status: "completed",
        container,
        cached_from: run,
        exit_code: exitCode,
        started_at: now,
        completed_at: now,
      });
    } else if (event.kind === "ended") {
      const { attempt, status, exitCode = null, error } = event;
      database.run(
        "UPDATE tasks SET status = ?, exit_code = ?, error = ?, completed_at = ? WHERE id = ?",
        ...[
          status,
          exitCode,
          this.#portable(error),
          new Date().toISOString(),
          this.#attempts.get(attempt) ?? null,
        ],
      );
      this.#attempts.delete(attempt);
    }
    const line = lineOf(event);
    if (line !== undefined) this.#log(line, event.kind === "began");
  }

  keepOutputs(outputs: ObjectValue): void {
    const { folder, id } = this;
    this.#writeJson(this.directory, "outputs.json", outputs);
    folder.database.transaction(() => {
      folder.database.run(
        "UPDATE runs SET outputs = ? WHERE id = ?",
        toJson(outputs, { path: (path) => folder.stored(path) }),
        id,
      );
      for (const [output, value] of outputs.members) {
        for (const { path } of pathsIn(value))
          folder.database.insert("output_files", { run_id: id, output, path: folder.stored(path) });
      }
    });
  }

  end(status: Ending, error?: string): void {
    const { database } = this.folder;
    database.transaction(() => {
      const now = new Date().toISOString();
      database.run(
        "UPDATE runs SET status = ?, error = ?, completed_at = ? WHERE id = ?",
        status,
        this.#portable(error),
        now,
        this.id,
      );
      // An attempt is still open only if its own end could not be written.
      for (const id of this.#attempts.values())
        database.run("UPDATE tasks SET status = 'interrupted' WHERE id = ?", id);
    });
    this.#log(`run ${this.uuid} ${status}`, true);
    if (error !== undefined) this.#log(`error: ${error}`, false);
  }

  #addTask(call: Call, task: string, directory: string, rest: Row): number {
    return this.folder.database.insert("tasks", {
      run_id: this.id,
      name: call.id,
      call: call.path || task,
      shard: JSON.stringify(call.shard),
      task,
      directory: this.folder.stored(directory),
      ...rest,
    });
  }

  /** Its paths count from the file, as those of any inputs file do. */
  #writeJson(directory: string, name: string, value: ObjectValue): void {
    const text = toJson(value, {
      indent: "  ",
      path: (path) => this.folder.stored(path, directory),
    });
    writeWhole(join(directory, name), `${text}\n`);
  }

  /** The output folder's own log has the beginning and the end of each run. */
  #log(text: string, isShared: boolean): void {
    const line = `${new Date().toISOString()} ${printable(this.#portable(text) ?? "", true)}\n`;
    for (const path of [this.directory, ...(isShared ? [this.folder.root] : [])].map((folder) =>
      join(folder, "output.log"),
    )) {
      try {
        appendFileSync(path, line);
      } catch (error) {
        throw error instanceof Error ? Object.assign(error, { path }) : error;
      }
    }
  }

  #portable(text: string | undefined): string | null {
    return text?.replaceAll(`${this.folder.root}/`, "") ?? null;
  }
}

/** `YYYY-MM-DD_HHMMSSffffff` in UTC, with `_latest` beside it. */
function makeDirectory(parent: string): string {
  let directory: string;
  do {
    const microseconds = String(process.hrtime.bigint() / 1000n).slice(-3);
    directory = join(
      parent,
      new Date().toISOString().replace("T", "_").replace(/[:.Z]/g, "") + microseconds,
    );
  } while (existsSync(directory));
  mkdirSync(join(directory, "tmp"), { recursive: true });
  try {
    linkRelatively(join(parent, "_latest"), directory);
  } catch {
    // Not every file system has links, and the run can do without this one.
  }
  return directory;
}

/** Of the file's bytes, so that `sha256sum` gives the same. A URL has only its text. */
function digestOfSource({ path, source }: Model): string {
  return digestOf(existsSync(path) ? readFileSync(path) : source.text);
}

/** As an inputs file that makes the same run again. */
function inputsOf({ target, inputs }: RunSettings): ObjectValue {
  const overrides = [...inputs.requirements].flatMap(([task, members]) =>
    Array.from(
      members,
      ([key, value]) =>
        [
          below(task, `${REQUIREMENT_KEYS.has(key) ? "requirements" : "hints"}.${key}`),
          value,
        ] as const,
    ),
  );
  return objectOf(
    [...inputs.values, ...overrides].map(([path, value]) => [below(target.name, path), value]),
  );
}
