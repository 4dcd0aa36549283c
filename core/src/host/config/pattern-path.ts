import { relative, sep } from "node:path";

/** A path as the patterns in `directory` see it. macOS stores `é` as two characters; people type one. */
export function patternPath(directory: string, path: string): string {
  return relative(directory, path).split(sep).join("/").normalize();
}
