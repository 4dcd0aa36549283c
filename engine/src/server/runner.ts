import { setMaxListeners } from "node:events";
import { Pool } from "../backends/pool.js";
import { lineOf } from "../execution/events.js";
import { reasonOf } from "../messages/errors.js";
import type { OutputFolder } from "../provenance/output-folder.js";
import { RunRecord } from "../provenance/run-record.js";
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
      ...accepted,
      ...this.engine,
      ...{ folder: this.folder, session: this.#session, signal },
      listener: (event) => {
        if (event.kind === "began") this.log(lineOf(event) ?? "");
      },
      awaitTurn: async (stopping) => {
        await this.#places.take(ONE_RUN, stopping);
        hasPlace = true;
      },
    };
    const record = new RunRecord(this.folder, this.#session, request);
    const ending = runRecorded(request, record)
      .then(
        ({ status }) => this.log(`run ${record.uuid} ${status}`),
        (error: unknown) => this.log(`error: run ${record.uuid} has crashed: ${reasonOf(error)}`),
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
    const isOpen = requestCancellation(this.folder.database, uuid);
    this.#session.heedCancellations();
    return isOpen;
  }

  /** Cancels its runs, and waits until they are recorded so. */
  async close(): Promise<void> {
    this.#closing.abort();
    await Promise.all(this.#open);
    this.#session.close();
  }
}
