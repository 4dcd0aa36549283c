import { setTimeout as sleep } from "node:timers/promises";
import type { TaskRequest } from "../backend.js";
import { Watchdog } from "../watchdog.js";
import { listJobs, slurm, slurmEnvironment } from "./commands.js";
import { LISTING_FORMAT, parseListing, type Fate } from "./listing.js";

const FORGOTTEN: Fate = { state: "UNKNOWN", reason: "", status: 0 };

const ENDED =
  /^(?:COMPLETED|FAILED|CANCELLED|TIMEOUT|OUT_OF_MEMORY|NODE_FAIL|BOOT_FAIL|PREEMPTED|DEADLINE|REVOKED|SPECIAL_EXIT|UNKNOWN)$/;

/** Reasons for waiting that no other job's end will take away. */
const HOPELESS =
  /^(?:Partition(?:Config|TimeLimit|NodeLimit)|BadConstraints|DependencyNeverSatisfied|Invalid(?:Account|QOS)|(?:Account|QOS)NotAllowed|MaxMemPerLimit|(?:QOS|Assoc)(?:Max\w*Per(?:Job|Node)|Min)\w*)$/;

/** And those that only a person will. */
const STUCK =
  /^(?:Partition(?:Down|Inactive)|JobHeld|JobLaunchFailure|ReqNodeNotAvail|ReservationDeleted|launch failed)/;

const HELD = /^(?:REQUEUE_HOLD|RESV_DEL_HOLD)$/;

/** A job whose state cannot be parsed in this many polls in a row is canceled. */
const MOST_UNPARSED_POLLS = 3;

/** If the format is unknown, there is one such line for each of hundreds of jobs. */
const MOST_LINES_SHOWN = 5;

const CANCEL = { batch: 1000, gathering: 50, poll: 250, patience: 120_000 };

interface Follower {
  readonly warn: TaskRequest["warn"];
  readonly end: (fate: Fate) => void;
  /** When it was found that it has to be cancelled. */
  doomedAt?: number;
  isCancelSent?: boolean;
  hopeless?: Fate;
  unparsedPolls?: number;
}

/** Our jobs in Slurm's queue. One `squeue` asks after all of them, and one `scancel` stops many. */
export class Queue {
  readonly #followers = new Map<number, Follower>();
  readonly #watchdog = new Watchdog(
    `printf '%s\\n' "$@" | xargs -n ${CANCEL.batch} scancel`,
    slurmEnvironment(),
  );
  /** Cuts the pause between two polls short. It is there for as long as polling goes on. */
  #alarm: AbortController | undefined;

  constructor(private readonly longestPause: number) {}

  /** Waits until the job has ended, which the signal brings about. */
  async follow(id: number, warn: Follower["warn"], signal: AbortSignal): Promise<Fate> {
    this.#watchdog.watch(id);
    const cancel = (): void => this.#doom(id);
    signal.addEventListener("abort", cancel, { once: true });
    const fate = await new Promise<Fate>((end) => {
      this.#followers.set(id, { warn, end });
      if (!this.#alarm) void this.#watch();
      if (signal.aborted) cancel();
    });
    signal.removeEventListener("abort", cancel);
    return fate;
  }

  close(): void {
    this.#watchdog.close();
  }

  #doom(id: number): void {
    const follower = this.#followers.get(id);
    if (follower) follower.doomedAt ??= Date.now();
    this.#alarm?.abort();
  }

  /** A short run is answered soon, and a long one spares the controller. */
  async #watch(): Promise<void> {
    const began = Date.now();
    while (this.#followers.size > 0) {
      const { signal } = (this.#alarm = new AbortController());
      const isStopping = [...this.#followers.values()].some(({ doomedAt }) => doomedAt);
      const pause = isStopping ? CANCEL.poll : 1000 + (Date.now() - began) / 10;
      await sleep(Math.min(pause, this.longestPause), undefined, { signal }).catch(() =>
        sleep(CANCEL.gathering),
      );
      await this.#cancel();
      await this.#poll();
    }
    this.#alarm = undefined;
  }

  async #cancel(): Promise<void> {
    const doomed = [...this.#followers].filter(([, { doomedAt }]) => doomedAt);
    const unsent = doomed.filter(([, { isCancelSent }]) => !isCancelSent);
    while (unsent.length > 0) {
      const batch = unsent.splice(0, CANCEL.batch);
      const { isSuccess } = await slurm("scancel", ...batch.map(([id]) => String(id)));
      for (const [, follower] of batch) follower.isCancelSent = isSuccess;
    }
    for (const [id, { doomedAt = 0, warn, end, hopeless }] of doomed) {
      if (Date.now() - doomedAt < CANCEL.patience) continue;
      warn("Slurm has not confirmed the end of every job; look for them with `squeue`");
      this.#followers.delete(id);
      end(hopeless ?? FORGOTTEN);
    }
  }

  async #poll(): Promise<void> {
    // A job that is submitted while Slurm answers may be missing from the answer.
    const asked = [...this.#followers];
    const { isSuccess, output, complaint } = await listJobs(LISTING_FORMAT);
    if (!isSuccess) {
      for (const [, { warn }] of asked)
        warn(`Slurm does not tell how the jobs are, and is asked again: ${complaint}`);
      return;
    }
    const { fates, unparsed } = parseListing(output);
    for (const warn of new Set(asked.map(([, follower]) => follower.warn)))
      for (const line of unparsed.slice(0, MOST_LINES_SHOWN))
        warn(`cannot parse this line from \`squeue\`: ${excerpt(line)}`);
    for (const [id, follower] of asked) {
      const fate = fates.get(id);
      const line = fate ? undefined : unparsed.find((text) => mentions(text, id));
      if (line === undefined) this.#learn(id, follower, fate ?? FORGOTTEN);
      else this.#missState(id, follower, line);
    }
  }

  /** Slurm still lists the job, but we cannot tell whether it will ever end. */
  #missState(id: number, follower: Follower, line: string): void {
    follower.unparsedPolls = (follower.unparsedPolls ?? 0) + 1;
    if (follower.unparsedPolls < MOST_UNPARSED_POLLS) return;
    follower.hopeless ??= { state: "UNPARSED", reason: excerpt(line), status: 0 };
    if (follower.isCancelSent) this.#learn(id, follower, FORGOTTEN);
    else this.#doom(id);
  }

  #learn(id: number, follower: Follower, fate: Fate): void {
    follower.unparsedPolls = 0;
    if (ENDED.test(fate.state)) {
      this.#followers.delete(id);
      this.#watchdog.forget(id);
      follower.end(follower.hopeless ?? fate);
    } else if (fate.state === "PENDING" && HOPELESS.test(fate.reason)) {
      follower.hopeless = fate;
      this.#doom(id);
    } else if (HELD.test(fate.state) || (fate.state === "PENDING" && STUCK.test(fate.reason))) {
      follower.warn(`Slurm keeps jobs waiting, for the reason ${fate.reason}`);
    }
  }
}

function mentions(line: string, id: number): boolean {
  return line.split(/\D+/).includes(String(id));
}

/** Quoted, so that control characters do not reach the terminal. */
function excerpt(line: string): string {
  return JSON.stringify(line.slice(0, 200));
}
