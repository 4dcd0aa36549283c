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

/** Whether a repository follows a convention, if `exceptions` of `total` places break it. */
export function isFollowed(
  { exceptions, total }: { readonly exceptions: number; readonly total: number },
  needed = NEEDED.choice,
): boolean {
  return exceptions < FEWEST_EXCEPTIONS || (total - exceptions) / total >= needed;
}
