import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { afterAll } from "vitest";
import { ROOT } from "./command.js";

const { packages } = JSON.parse(readFileSync(join(ROOT, "package-lock.json"), "utf8"));
const cache = execFileSync("npm", ["config", "get", "cache"], { encoding: "utf8" }).trim();

function versionsOf(name: string, url: string) {
  const entries = Object.entries(packages)
    .filter(([path, { integrity }]) => integrity && `/${path}`.endsWith(`/node_modules/${name}`))
    .map(([, { integrity, ...entry }]) => {
      const digest = Buffer.from(integrity.replace("sha512-", ""), "base64").toString("hex");
      return [
        entry.version,
        { ...entry, name, dist: { integrity, tarball: `${url}/-/${digest}` } },
      ];
    });
  return entries.length > 0 && JSON.stringify({ name, versions: Object.fromEntries(entries) });
}

function archiveOf(digest: string) {
  const parts = [digest.slice(0, 2), digest.slice(2, 4), digest.slice(4)];
  const path = join(cache, "_cacache/content-v2/sha512", ...parts);
  return existsSync(path) && readFileSync(path);
}

/** A registry on loopback with the packages of the lock file, which `npm ci` has left in its cache. */
export async function startRegistry() {
  const server = createServer((request, response) => {
    const [, digest] = /^\/-\/([\da-f]+)$/.exec(request.url) ?? [];
    const body = digest
      ? archiveOf(digest)
      : versionsOf(decodeURIComponent(request.url.slice(1)), url);
    response.writeHead(body ? 200 : 404, { "cache-control": "no-store" }).end(body || "{}");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  afterAll(() => void server.close().closeAllConnections());
  const url = `http://127.0.0.1:${server.address().port}`;
  return url;
}
