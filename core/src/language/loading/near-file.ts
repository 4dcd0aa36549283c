import { existsSync, readdirSync } from "node:fs";
import { basename, dirname } from "node:path";
import { nearestName, offer } from "../../text/suggest.js";
import type { ImportOutcome } from "../checker/imports.js";

/** Advice on a missing path, from the names next to the first part of it that is missing. */
export function nearFile(path: string): Pick<ImportOutcome, "misspelling"> & { advice: string } {
  const folder = dirname(path);
  if (folder !== path && !existsSync(folder)) return nearFile(folder);
  const [name, names] = [basename(path), namesIn(folder)];
  if (names.some((other) => other !== name && other.normalize() === name.normalize()))
    return {
      advice: `; \`${name}\` is there with its accents in another Unicode form, as macOS writes them`,
    };
  const meant = nearestName(name, names);
  return { advice: offer(meant), misspelling: meant === undefined ? undefined : { name, meant } };
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
