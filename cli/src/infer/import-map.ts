import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { readText, stringValue } from "@wdl-lint/core";
import type { Survey } from "./survey.js";

/** A tag or a commit. An import that names one is meant to stay at that release. */
const PINNED = /\/(?:tags\/|[\w-]*\d+\.\d+|[\da-f]{40}\/)/;

/** The URL prefixes under which the repository imports its own files, with the number of those imports. */
export function ownUrlPrefixes({ files, settings }: Survey): Map<string, number> {
  const urls = files
    .flatMap(({ context }) => context.model.imports)
    .filter(({ location = "" }) => /^https?:/.test(location))
    .flatMap(({ node }) => stringValue(node.uri) ?? [])
    .filter((url) => URL.canParse(url));
  const prefixes = new Set(urls.flatMap((url) => prefixOf(url) ?? []));
  const counts = [...prefixes].flatMap((prefix) => {
    const paths = urls
      .filter((url) => url.startsWith(prefix))
      .map((url) => url.slice(prefix.length));
    const found = paths.filter((path) => existsSync(path));
    // Another repository can have a file of the same name, but hardly a whole path.
    const isOwn =
      namesRepository(prefix) ||
      (found.length === paths.length && found.some((path) => path.includes("/")));
    return isOwn && !(prefix in settings.importMap) ? [[prefix, paths.length] as const] : [];
  });
  return new Map(counts);
}

/** The shortest start of a URL after which the rest is the path of a file here. */
function prefixOf(url: string): string | undefined {
  const start = url.indexOf("/", url.indexOf("//") + 2);
  for (let slash = start; slash >= 0; slash = url.indexOf("/", slash + 1)) {
    const path = url.slice(slash + 1);
    if (path.startsWith("/") || path.includes("..") || !existsSync(path)) continue;
    return PINNED.test(url.slice(start, slash + 1)) ? undefined : url.slice(0, slash + 1);
  }
  return undefined;
}

function namesRepository(prefix: string): boolean {
  const remotes = (readText(join(".git", "config")).text ?? "").matchAll(
    /^\s*url\s*=.*[:/]([^/\s]+\/[^/\s]+?)(?:\.git)?\/?\s*$/gm,
  );
  const names = [basename(process.cwd()), ...Array.from(remotes, ([, name = ""]) => name)];
  return names.some((name) => prefix.toLowerCase().includes(`/${name.toLowerCase()}/`));
}
