import { dirname, resolve } from "node:path";
import { readText } from "../../language/loading/read-text.js";

/** An `import` of anything except a relative path or one of Node's own modules. */
const PACKAGE_IMPORT =
  /\b(?:from|import)\s*["'](?!\.|node:)|\bimport\s*\((?!\s*["'](?:\.|node:))|\brequire\s*\((?!\s*["'](?:\.|node:))/;

/** False only if a module and its own files certainly import no package. */
export function mayImportPackages(entry: string): boolean {
  return codeOf(entry).some((text) => PACKAGE_IMPORT.test(text));
}

/** The text of a module, and of all the files that it names by a relative path. */
export function codeOf(entry: string): string[] {
  const paths = new Set([entry]);
  const texts: string[] = [];
  for (const path of paths) {
    const { text = "" } = readText(path);
    texts.push(text);
    if (!/\.[cm]?[jt]s$/.test(path)) continue;
    for (const [, relative = ""] of text.matchAll(/["'`](\.\.?\/[^"'`\n]+)["'`]/g)) {
      for (const ending of ["", ".js", "/index.js"])
        paths.add(resolve(dirname(path), relative + ending));
    }
  }
  return texts;
}
