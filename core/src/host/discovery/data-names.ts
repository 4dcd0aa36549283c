import { existsSync } from "node:fs";
import { join } from "node:path";

export const DATA_NAMES = /\.(?:json|ya?ml)$/i;

export const DOCKSTORE_NAME = ".dockstore.yml";

/** The `.dockstore.yml` files of a repository's root. */
export function dockstoresIn(folder: string): string[] {
  const places = [join(folder, DOCKSTORE_NAME), join(folder, ".github", DOCKSTORE_NAME)];
  return places.filter((path) => existsSync(path));
}
