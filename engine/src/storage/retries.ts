import { setTimeout as sleep } from "node:timers/promises";
import { codeOf, reasonOf, RunError } from "../messages/errors.js";

const FIRST_PAUSE_MILLISECONDS = 500;
const LONGEST_PAUSE_MILLISECONDS = 60_000;

/** Errors that another try will not cure: those of the local disk, and of certificates. */
const FINAL_CODES = /^(?:ENOSPC|EDQUOT|EACCES|EPERM|EROFS|ENAMETOOLONG|ERR_INVALID_URL)$|CERT/;

export interface RetryPolicy {
  readonly retries: number;
  readonly signal: AbortSignal;
  readonly report: (message: string) => void;
}

/**
 * Tries `work` until it succeeds, with a pause that doubles. `progress` gives a number that grows
 * as the work gets on. The count of retries starts again whenever that reaches a new high.
 */
export async function withRetries<Result>(
  { retries, signal, report }: RetryPolicy,
  work: () => Promise<Result>,
  progress: () => number = () => 0,
): Promise<Result> {
  let furthest = progress();
  for (let failures = 0; ; failures++) {
    try {
      return await work();
    } catch (error) {
      if (error instanceof RunError || FINAL_CODES.test(codeOf(error) ?? "")) throw error;
      if (progress() > furthest) [furthest, failures] = [progress(), 0];
      if (failures >= retries) throw error;
      const pause = Math.min(FIRST_PAUSE_MILLISECONDS * 2 ** failures, LONGEST_PAUSE_MILLISECONDS);
      signal.throwIfAborted();
      report(`${reasonOf(error)}; trying again in ${pause / 1000} s`);
      await sleep(pause, undefined, { signal });
    }
  }
}
