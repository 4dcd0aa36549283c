import { SetupError } from "@wdl-lint/core";
import { isWebAddress } from "../storage/urls.js";
import { AllowedPaths } from "./allowed-paths.js";
import { webPrefix, type UrlPrefix } from "./allowed-urls.js";

/** The places from which the server reads WDL. */
export class Allowlist {
  readonly #paths: AllowedPaths;
  readonly #urls: readonly UrlPrefix[];

  constructor(paths: readonly string[], urls: readonly string[], cwd: string) {
    if (paths.length + urls.length === 0)
      throw new SetupError(
        "the server needs `--allowed-file-paths` or `--allowed-urls`, to know which WDL it may run",
      );
    this.#paths = new AllowedPaths(paths, cwd);
    this.#urls = urls.map(webPrefix);
  }

  /** Takes a URL or an absolute path, and judges it by where it really leads. */
  readonly has = (location: string): boolean =>
    isWebAddress(location)
      ? this.#urls.some((covers) => covers(location))
      : this.#paths.has(location);
}
