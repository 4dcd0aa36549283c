import { dirname } from "node:path";
import { fileURLToPath } from "node:url";

/** A fault of the set-up, not of the WDL: bad config, or a plugin that is missing or throws. */
export class SetupError extends Error {
  override readonly name = "SetupError";

  /** A plugin may have a copy of this package of its own. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === "SetupError";
  }
}

/** What was thrown by code that is not ours, and where, without the whole stack. */
export function describeThrown(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const frames = (error.stack ?? "").matchAll(
    /^\s+at (?!async )(?:.*\()?((?:file:|\/|\w:\\).*?:\d+:\d+)\)?$/gm,
  );
  const own = dirname(fileURLToPath(import.meta.url));
  const place = Array.from(frames, ([, frame = ""]) => frame.replace("file://", "")).find(
    (frame) => !frame.startsWith(own),
  );
  return place === undefined ? error.message : `${error.message} (at ${place})`;
}
