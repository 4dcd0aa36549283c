import { dirname } from "node:path";
import { fileURLToPath } from "node:url";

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
