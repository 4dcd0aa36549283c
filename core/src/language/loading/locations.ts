import { existsSync, realpathSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { unescape } from "node:querystring";
import { fileURLToPath } from "node:url";
import type { ImportOptions } from "./options.js";

/** Where an import leads: an absolute path or an `http(s)` URL. */
export type Location =
  { readonly path: string } | { readonly path?: undefined; readonly fault: string };

const SCHEME = /^[a-z][a-z\d+.-]+:\/\//i;

export function isRemote(path: string): boolean {
  return path.startsWith("http://") || path.startsWith("https://");
}

export function locate(
  uri: string,
  importer: string,
  importMap: ImportOptions["importMap"],
): Location {
  if (!SCHEME.test(uri) && !isRemote(importer)) return { path: locateBeside(uri, importer) };
  try {
    const url = isRemote(importer) ? new URL(uri, importer) : new URL(uri);
    url.hash = "";
    if (isRemote(url.href)) return { path: mapped(url.href, importMap) };
    if (url.protocol !== "file:") {
      return {
        fault: `\`${url.protocol}\` imports cannot be read; use a path or an \`https:\` URL`,
      };
    }
    if (isRemote(importer)) return { fault: "a file from the network cannot import a local one" };
    return { path: fileURLToPath(url) };
  } catch {
    return { fault: `\`${uri}\` is not a valid URL` };
  }
}

/** The local file for a URL, by the longest prefix that the map has. Other locations stay as they are. */
export function mapped(location: string, importMap: ImportOptions["importMap"] = {}): string {
  const [best] = Object.entries(importMap)
    .map(([prefix, folder]) => ({ prefix: new URL(prefix).href.replace(/\/?$/, "/"), folder }))
    .filter(({ prefix }) => location.startsWith(prefix))
    .sort((a, b) => b.prefix.length - a.prefix.length);
  if (!best) return location;
  const path = join(best.folder, unescape(location.slice(best.prefix.length).replace(/\?.*/, "")));
  // An encoded `../` must not lead out of the folder.
  return path.startsWith(join(best.folder, sep)) ? path : location;
}

/** A file that is linked from elsewhere was written to find its imports where it really is. */
function locateBeside(uri: string, importer: string): string {
  const path = resolve(dirname(importer), uri);
  if (existsSync(path) || !existsSync(importer)) return path;
  const real = resolve(dirname(realpathSync(importer)), uri);
  return existsSync(real) ? real : path;
}
