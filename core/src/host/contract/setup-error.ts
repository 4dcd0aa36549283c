/** A fault of the set-up, not of the WDL: bad config, or a plugin that is missing or throws. */
export class SetupError extends Error {
  override readonly name = "SetupError";

  /** A plugin may have a copy of this package of its own. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === "SetupError";
  }
}
