/** What inference concludes about one rule, or about one alias for a part of a rule. */
export interface Decision {
  readonly name: string;
  /** Sentences that give the figures behind it. */
  readonly evidence: readonly string[];
  /** `keep` leaves the rule as it is. An object gives it options. */
  readonly setting: "keep" | "off" | Readonly<Record<string, unknown>>;
}

/** A repository follows a convention if it does so in at least this share of the places. */
const MOSTLY = 0.8;

/** Fewer exceptions than this are slips, even in a very small repository. */
export const FEWEST_EXCEPTIONS = 3;

/** Whether a repository follows a convention, if `exceptions` of `total` places break it. */
export function isFollowed(exceptions: number, total: number): boolean {
  return exceptions < FEWEST_EXCEPTIONS || isMost(total - exceptions, total);
}

export function isMost(count: number, total: number): boolean {
  return count / total >= MOSTLY;
}
