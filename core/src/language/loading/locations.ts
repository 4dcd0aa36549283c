import { existsSync, realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** Where an import leads: an absolute path or an `http(s)` URL. */
export type Location =
  { readonly path: string } | { readonly path?: undefined; readonly fault: string };

const SCHEME = /^[a-z][a-z\d+.-]+:\/\//i;

export function isRemote(path: string): boolean {
  return path.startsWith("http://") || path.startsWith("https://");
}

export function locate(uri: string, importer: string): Location {
  if (!SCHEME.test(uri) && !isRemote(importer)) return { path: locateBeside(uri, importer) };
  try {
    const url = isRemote(importer) ? new URL(uri, importer) : new URL(uri);
    url.hash = "";
    if (isRemote(url.href)) return { path: url.href };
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

/** A file that is linked from elsewhere was written to find its imports where it really lies. */
function locateBeside(uri: string, importer: string): string {
  const path = resolve(dirname(importer), uri);
  if (existsSync(path) || !existsSync(importer)) return path;
  const real = resolve(dirname(realpathSync(importer)), uri);
  return existsSync(real) ? real : path;
}
