import { setMaxListeners } from "node:events";
import { Pool } from "../backends/pool.js";
import { lineOf } from "../execution/events.js";
import { asRunError, reasonOf } from "../messages/errors.js";
import type { OutputFolder } from "../provenance/output-folder.js";
import { RunRecord } from "../provenance/run-record.js";
import { messageWithoutSecrets } from "../provenance/secrets.js";
import { requestCancellation, Session } from "../provenance/sessions.js";
import { runRecorded, type Engine, type RunRequest } from "../runs/run.js";
import { Refusal } from "./refusal.js";
import type { Accepted } from "./submission.js";

const ONE_RUN = { cpu: 1, memory: 0 };

/** The runs of the server's one session. They share a back end, and so the machine or the queue. */
export class Runner {
  readonly #session: Session;
  readonly #places: Pool;
  readonly #closing = new AbortController();
  readonly #open = new Set<Promise<void>>();

  constructor(
    private readonly engine: Engine,
    private readonly folder: OutputFolder,
    mostRuns: number,
    private readonly log: (line: string) => void,
  ) {
    this.#session = new Session(folder.database, "server");
    this.#places = new Pool({ cpu: mostRuns, memory: 0 });
    setMaxListeners(0, this.#closing.signal);
  }

  /** Records a run, which goes on by itself, and gives its id. */
  start(accepted: Accepted): string {
    const { signal } = this.#closing;
    if (signal.aborted) throw new Refusal("Unavailable", "the server is shutting down");
    let hasPlace = false;
    const request: RunRequest = {
      ...this.engine,
      ...accepted,
      ...{ folder: this.folder, session: this.#session, signal },
      listener: (event) => {
        if (event.kind === "began") this.log(lineOf(event) ?? "");
      },
      awaitTurn: async (stopping) => {
        await this.#places.take(ONE_RUN, stopping);
        hasPlace = true;
      },
    };
    let record: RunRecord;
    try {
      record = new RunRecord(this.folder, this.#session, request);
    } catch (error) {
      throw this.#refusalFor(error, "the run cannot be recorded");
    }
    const ending = runRecorded(request, record)
      .then(
        ({ status }) => this.log(`run ${record.uuid} ${status}`),
        (error: unknown) =>
          this.log(
            `error: run ${record.uuid} has crashed: ${messageWithoutSecrets(reasonOf(error))}`,
          ),
      )
      .finally(() => {
        if (hasPlace) this.#places.giveBack(ONE_RUN);
        this.#open.delete(ending);
      });
    this.#open.add(ending);
    return record.uuid;
  }

  /** The run may be another process's. False if it has ended. */
  cancel(uuid: string): boolean {
    try {
      const isOpen = requestCancellation(this.folder.database, uuid);
      this.#session.cancel(uuid);
      return isOpen;
    } catch (error) {
      // The run to cancel may be the one that fills the disk.
      if (this.#session.cancel(uuid)) return true;
      throw this.#refusalFor(error, "the cancellation cannot be recorded");
    }
  }

  /** Cancels its runs, and waits until they are recorded so. */
  async close(): Promise<void> {
    this.#closing.abort();
    await Promise.all(this.#open);
    this.#session.close();
  }

  /** A failed write is a problem of the machine, so the client can try again later. */
  #refusalFor(error: unknown, summary: string): unknown {
    if (!asRunError(error)) return error;
    const message = `${summary}: ${reasonOf(error)}`;
    this.log(`error: ${message}`);
    return new Refusal("Unavailable", message);
  }
}
