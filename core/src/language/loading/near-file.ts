import { existsSync, readdirSync } from "node:fs";
import { basename, dirname } from "node:path";
import { didYouMean } from "../../text/suggest.js";

/** Advice on a missing path, from what lies beside the first part of it that is missing. */
export function nearFileAdvice(path: string): string {
  const folder = dirname(path);
  if (folder !== path && !existsSync(folder)) return nearFileAdvice(folder);
  const [name, names] = [basename(path), namesIn(folder)];
  return names.some((other) => other !== name && other.normalize() === name.normalize())
    ? `; \`${name}\` is there with its accents in another Unicode form, as macOS writes them`
    : didYouMean(name, names);
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
