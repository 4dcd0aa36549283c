/** What inference concludes about one rule, or about one alias for a part of a rule. */
export interface Decision {
  readonly name: string;
  /** Sentences that give the figures behind it. */
  readonly evidence: readonly string[];
  /** `keep` leaves the rule as it is. An object gives it options. */
  readonly setting: "keep" | "off" | Readonly<Record<string, unknown>>;
}

/** In what share of the places a repository must follow a convention for its rule to stay. */
export const NEEDED = {
  /** The author decides in every place, as between two kinds of quotes. */
  choice: 0.8,
  /** Most code never has a reason to break it, so following it in most places proves less. */
  avoidance: 0.95,
};

/** Fewer exceptions than this are oversights, even in a very small repository. */
export const FEWEST_EXCEPTIONS = 3;

/** What is written this often is deliberate, even if it is all in one or two places. */
export const ESTABLISHED = 10;

/** How often a convention is broken. */
export interface Counts {
  /** The places where it applies, such as tasks. */
  readonly total: number;
  /** Those of them that break it. */
  readonly exceptions: number;
  /** The findings in those places. One place can have many. */
  readonly findings?: number;
}

/** Whether a repository follows a convention. */
export function isFollowed(
  { exceptions, total, findings = exceptions }: Counts,
  needed = NEEDED.choice,
): boolean {
  const isOversight = exceptions < FEWEST_EXCEPTIONS && findings < ESTABLISHED;
  return isOversight || (total - exceptions) / total >= needed;
}
