import { isAbsolute, relative, sep } from "node:path";

/** A path from `cwd` with forward slashes, or as it is if it lies elsewhere. */
export function shownPath(path: string, cwd: string): string {
  const short = relative(cwd, path);
  return isAbsolute(short) || short.startsWith(`..${sep}`) ? path : short.split(sep).join("/");
}
