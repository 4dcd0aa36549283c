/** What `squeue` last said of a job. One that it has forgotten is `UNKNOWN`. */
export interface Fate {
  readonly state: string;
  readonly reason: string;
  /** As `wait` gives it: 256 times the exit code, or the number of a signal. */
  readonly status: number;
}

export interface Listing {
  readonly fates: ReadonlyMap<number, Fate>;
  /** The lines that could not be parsed in full. */
  readonly unparsed: readonly string[];
}

export const LISTING_FORMAT = "--Format=JobID:20,State:20,exit_code:12,Reason:200";

/** `squeue` prints this heading when SLURM_CLUSTERS is set, even with `--noheader`. */
const HEADING = /^CLUSTER: /;

/** Parses what `squeue` prints for `LISTING_FORMAT`. */
export function parseListing(output: string): Listing {
  const fates = new Map<number, Fate>();
  const unparsed: string[] = [];
  for (const line of output.split("\n").map((text) => text.trim().replace(/\s+/g, " "))) {
    if (line === "" || HEADING.test(line)) continue;
    const [, id, state, code = "", reason = ""] =
      /^(\d+) ([A-Z_]+) (\S+)(?: (.*))?$/.exec(line) ?? [];
    const status = statusOf(code);
    // The state alone is enough to follow a job, because the job writes its exit code to a file.
    if (state !== undefined) fates.set(Number(id), { state, reason, status: status ?? 0 });
    if (status === undefined) unparsed.push(line);
  }
  return { fates, unparsed };
}

/** Slurm 23.02 and later print `code:signal`. Earlier versions print the wait status. */
function statusOf(text: string): number | undefined {
  const [, first, signal] = /^(\d+)(?::(\d+))?$/.exec(text) ?? [];
  if (first === undefined) return undefined;
  return signal === undefined ? Number(first) : Number(first) * 256 + Number(signal);
}
