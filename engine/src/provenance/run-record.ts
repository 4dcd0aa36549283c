import { randomUUID } from "node:crypto";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Model } from "@wdl-lint/core";
import {
  lineOf,
  type Attempt,
  type Call,
  type Ending,
  type RunEvent,
} from "../execution/events.js";
import { REQUIREMENT_KEYS } from "../execution/requirements.js";
import type { RunSettings } from "../execution/run-context.js";
import { asRunError, reasonOf } from "../messages/errors.js";
import { below } from "../program/program.js";
import { withoutSecrets } from "../storage/urls.js";
import { digestOf } from "../system/digest.js";
import { writeWhole } from "../system/file-system.js";
import { toJson } from "../values/json.js";
import { objectOf, pathsIn, type ObjectValue, type Value } from "../values/value.js";
import type { Row } from "./database.js";
import type { OutputFolder } from "./output-folder.js";
import { makeRunDirectory, removeRunDirectory } from "./run-directory.js";
import { saveEnd, saveTask, type RunEnd } from "./run-end.js";
import { appendToLogs, logEnd } from "./run-log.js";
import { messageWithoutSecrets, valueWithoutSecrets } from "./secrets.js";
import type { Session } from "./sessions.js";

/** What is kept of one run: its folder, its log and its rows. */
export class RunRecord {
  readonly uuid = randomUUID();
  readonly id: number;
  readonly directory: string;
  /** The row of each attempt that is running. */
  readonly #attempts = new Map<Attempt, Row>();
  /** The rows that could not be written. They are stored with the end of the run. */
  readonly #unsavedTasks = new Set<Row>();

  constructor(
    private readonly folder: OutputFolder,
    private readonly session: Session,
    settings: RunSettings,
  ) {
    const { program, target } = settings;
    const { database } = folder;
    const inputs = valueWithoutSecrets(inputsOf(settings));
    const sources = Array.from(program.models.values(), (model) => ({
      path: withoutSecrets(folder.stored(model.path)),
      sha256: digestOfSource(model),
    }));
    folder.unsaved.reserve(session);
    let directory: string | undefined;
    try {
      // The lock also orders the runs that start together, so that `_latest` ends at the last.
      [this.id, this.directory] = database.transaction((): [number, string] => {
        const now = new Date();
        directory = makeRunDirectory(join(folder.root, "runs", target.name));
        const id = database.insert("runs", {
          uuid: this.uuid,
          session_id: session.id,
          source: withoutSecrets(folder.stored(program.root.path)),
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
    } catch (error) {
      if (directory !== undefined) removeRunDirectory(directory);
      throw error;
    }
  }

  note(event: RunEvent): void {
    const now = new Date().toISOString();
    if (event.kind === "began") {
      this.folder.database.run(
        "UPDATE runs SET status = 'running', started_at = ? WHERE id = ? AND status = 'queued'",
        now,
        this.id,
      );
    } else if (event.kind === "started") {
      const { call, task, number, directory, allotment, startedAt } = event.attempt;
      const row = {
        ...this.#rowOf(call, task, directory),
        attempt: number,
        status: "running",
        container: this.#storedText(allotment.container),
        cpu: allotment.cpu,
        memory: allotment.memory,
        started_at: startedAt.toISOString(),
      };
      // If the row cannot be inserted now, it is inserted when the attempt ends.
      this.#attempts.set(event.attempt, row);
      this.#attempts.set(event.attempt, { id: saveTask(this.folder.database, this.id, row) });
    } else if (event.kind === "reused") {
      const { run, directory, container, exitCode = null } = event.result;
      this.#saveFinalRow({
        ...this.#rowOf(event.call, event.task, directory),
        attempt: 0,
        status: "completed",
        container: this.#storedText(container),
        cached_from: run,
        exit_code: exitCode,
        started_at: now,
        completed_at: now,
      });
    } else if (event.kind === "ended") {
      const { attempt, status, exitCode = null, error } = event;
      const row = this.#attempts.get(attempt);
      this.#attempts.delete(attempt);
      this.#saveFinalRow({
        ...row,
        status,
        exit_code: exitCode,
        error: this.#storedText(error),
        completed_at: now,
      });
    }
    const line = this.#storedText(lineOf(event));
    // The output folder's own log has the beginning and the end of each run.
    const shared = event.kind === "began" ? [this.folder.root] : [];
    if (line !== null) appendToLogs([this.directory, ...shared], line);
  }

  keepOutputs(whole: ObjectValue): void {
    const { folder, id } = this;
    const outputs = objectOf(
      Array.from(whole.members, ([name, value]) => [name, valueWithoutSecrets(value)]),
    );
    this.#writeJson(this.directory, "outputs.json", outputs);
    try {
      folder.database.transaction(() => {
        folder.database.run(
          "UPDATE runs SET outputs = ? WHERE id = ?",
          toJson(outputs, { path: (path) => folder.stored(path) }),
          id,
        );
        for (const [output, value] of outputs.members) {
          for (const { path } of pathsIn(value))
            folder.database.insert("output_files", {
              run_id: id,
              output,
              path: folder.stored(path),
            });
        }
      });
    } catch (error) {
      // Scripts take this file as the sign that the run has completed.
      rmSync(join(this.directory, "outputs.json"), { force: true });
      throw error;
    }
  }

  /** Records the end of the run, now or when there is space. Returns a warning if a write failed. */
  end(status: Ending, error?: string): string | undefined {
    const { folder } = this;
    const end: RunEnd = {
      uuid: this.uuid,
      status,
      error: this.#storedText(error),
      completed_at: new Date().toISOString(),
      tasks: [...this.#unsavedTasks],
    };
    try {
      saveEnd(folder.database, end);
    } catch (cause) {
      folder.unsaved.add(this.session, end);
      return `the end of the run cannot be written to the database yet: ${reasonOf(cause)}`;
    }
    try {
      logEnd(folder.root, this.directory, end);
      return undefined;
    } catch (cause) {
      return `the end of the run is not logged: ${asRunError(cause)?.message ?? reasonOf(cause)}`;
    }
  }

  #rowOf(call: Call, task: string, directory: string): Row {
    return {
      name: call.id,
      call: call.path || task,
      shard: JSON.stringify(call.shard),
      task,
      directory: this.folder.stored(directory),
    };
  }

  #saveFinalRow(row: Row): void {
    this.#unsavedTasks.add(row);
    saveTask(this.folder.database, this.id, row);
    this.#unsavedTasks.delete(row);
  }

  /** Its paths are relative to the file, as in any inputs file. */
  #writeJson(directory: string, name: string, value: Value): void {
    const text = toJson(value, {
      indent: "  ",
      path: (path) => this.folder.stored(path, directory),
    });
    writeWhole(join(directory, name), `${text}\n`);
  }

  /** Removes secrets, and makes paths relative to the output folder. */
  #storedText(text: string | undefined): string | null {
    if (text === undefined) return null;
    return messageWithoutSecrets(text).replaceAll(`${this.folder.root}/`, "");
  }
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
