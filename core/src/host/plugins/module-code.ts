import { readdirSync, realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { readText } from "../../language/loading/read-text.js";

const SCRIPT = /\.[cm]?[jt]s$/;

/** Any way of loading a module, except by one literal that is a file's relative path or Node's own. */
const OTHER_IMPORT = new RegExp(
  [
    /\b(?:from|import)\s*["'](?!\.|node:)/,
    /\b(?:import|require)\s*\((?!\s*["'](?:\.[^"']*\.[cm]?js|node:[^"']*)["']\s*\))/,
    /\bcreateRequire\b/,
  ]
    .map(({ source }) => source)
    .join("|"),
);

/** False only if a module and its own files certainly import no package. */
export function mayImportPackages(entry: string): boolean {
  return codeOf(entry).some((text) => OTHER_IMPORT.test(text));
}

/** The text of a module, and of the files that it names by a relative path. */
export function codeOf(entry: string): string[] {
  const paths = new Set([entry]);
  const texts: string[] = [];
  for (const path of paths) {
    const { text } = readText(path);
    texts.push(text ?? "");
    if (text === undefined || !SCRIPT.test(path)) continue;
    const folder = dirname(realpathSync(path));
    for (const [, relative = ""] of text.matchAll(/["'`](\.\.?\/[^"'`$\n]+)["'`$]/g)) {
      const named = resolve(folder, relative);
      // A folder's name may be the start of a computed path, as in `"./rules/" + name`.
      for (const other of [named, `${named}.js`, ...scriptsIn(named)]) paths.add(other);
    }
  }
  return texts;
}

function scriptsIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => SCRIPT.test(name))
      .map((name) => join(folder, name));
  } catch {
    return [];
  }
}
