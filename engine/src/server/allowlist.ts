import { existsSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import { SetupError } from "@wdl-lint/core";
import { isWebAddress } from "../storage/urls.js";
import { isInside, realPathOf } from "../system/file-system.js";

/** What some servers would read as a step up, although the URL's own parser has not. */
const HIDDEN_STEP = /%2f|%5c|%25(?:2e|2f|5c)|(?:^|\/)(?:\.|%2e){2}(?:;|%3b)/i;

/** The places from which the server reads WDL. */
export class Allowlist {
  readonly #paths: readonly string[];
  readonly #urls: readonly URL[];

  constructor(paths: readonly string[], urls: readonly string[], cwd: string) {
    if (paths.length + urls.length === 0)
      throw new SetupError(
        "the server needs `--allowed-file-paths` or `--allowed-urls`, to know which WDL it may run",
      );
    this.#paths = paths.map((path) => {
      if (path !== "" && existsSync(resolve(cwd, path))) return realpathSync(resolve(cwd, path));
      throw new SetupError(`the allowed path \`${path}\` does not exist`);
    });
    this.#urls = urls.map((text) => {
      const url = URL.parse(text);
      if (url && isWebAddress(text) && url.search === "") return url;
      throw new SetupError(
        `an allowed URL is written like https://host/folder/, unlike \`${text}\``,
      );
    });
  }

  /** Takes a URL or an absolute path, and judges it by where it really leads. */
  readonly has = (location: string): boolean => {
    if (!isWebAddress(location)) {
      const real = realPathOf(location);
      return this.#paths.some((allowed) => isWithin(allowed, real));
    }
    const url = URL.parse(location);
    return this.#urls.some(
      ({ origin, pathname }) =>
        origin === url?.origin &&
        isWithin(pathname, url.pathname) &&
        (pathname === "/" || !HIDDEN_STEP.test(url.pathname.slice(pathname.length))),
    );
  };
}

function isWithin(allowed: string, path: string): boolean {
  return path === allowed || isInside(allowed, path);
}
