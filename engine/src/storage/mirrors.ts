import { existsSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { SetupError } from "@wdl-lint/core";
import { hasDotSegment } from "./store.js";
import { isCloudUrl, isWebAddress, percentDecoded } from "./urls.js";

type Mirrors = Readonly<Record<string, string>>;

/** Checks `run.storage.mirrors`, and makes its folders absolute. */
export function resolveMirrors(mirrors: Mirrors, cwd: string): Mirrors {
  const entries = Object.entries(mirrors).map(([prefix, folder]): [string, string] => {
    if (!isCloudUrl(prefix) && !isWebAddress(prefix))
      throw new SetupError(
        `\`run.storage.mirrors\` maps URLs to folders, but \`${prefix}\` is not an \`http(s)\`, \`gs\` or \`s3\` URL`,
      );
    const path = resolve(cwd, folder);
    if (!statSync(path, { throwIfNoEntry: false })?.isDirectory())
      throw new SetupError(
        `\`run.storage.mirrors\` names the folder ${path}, which does not exist`,
      );
    return [prefix, path];
  });
  return Object.fromEntries(entries);
}

/** The local copy of a URL. If several mirrors have one, the longest prefix wins. */
export function mirroredPath(mirrors: Mirrors, url: string): string | undefined {
  const address = isWebAddress(url) ? url.replace(/[?#][^]*/, "") : url;
  return Object.entries(mirrors)
    .map(([prefix, folder]) => ({ prefix: prefix.replace(/\/?$/, "/"), folder }))
    .filter(({ prefix }) => `${address}/`.startsWith(prefix))
    .sort((first, second) => second.prefix.length - first.prefix.length)
    .flatMap(({ prefix, folder }) => {
      const rest = address.slice(prefix.length);
      const path = isWebAddress(url) ? percentDecoded(rest) : rest;
      return hasDotSegment(path) ? [] : resolve(join(folder, path));
    })
    .find(existsSync);
}
