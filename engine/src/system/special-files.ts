import { realpathSync, statSync } from "node:fs";

/**
 * Why a path that exists cannot be a `File`, in words that follow the path. Reading a pipe or a device
 * can block forever. `/dev/null` is a common stand-in for an empty file, and is safe.
 */
export function specialFileProblem(path: string): string | undefined {
  const stats = statSync(path);
  if (stats.isFile() || stats.isDirectory()) return undefined;
  if (stats.isCharacterDevice() && realpathSync(path) === "/dev/null") return undefined;
  const kind = stats.isFIFO() ? "named pipe" : stats.isSocket() ? "socket" : "device";
  return `is a ${kind}, not a regular file`;
}
