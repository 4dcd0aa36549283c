import { resolve } from "node:path";
import { SetupError } from "@wdl-lint/core";
import { realPathOf } from "../system/file-system.js";
import { resolveMirrors } from "./mirrors.js";
import type { StorageConfig, StorageSettings } from "./settings.js";
import { isWebAddress } from "./urls.js";

const CREDENTIALS = {
  s3: "set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or AWS_PROFILE",
  google: "run `gcloud auth application-default login`",
};

/** Checks `run.storage`, and makes its paths absolute. */
export function resolveStorage(
  { cache_dir: folder, mirrors = {}, ...config }: StorageConfig,
  cwd: string,
  warn: (message: string) => void,
): StorageSettings {
  for (const store of ["s3", "google"] as const) {
    const { endpoint, auth } = config[store] ?? {};
    if (endpoint !== undefined && !(isWebAddress(endpoint) && URL.canParse(endpoint)))
      throw new SetupError(
        `\`run.storage.${store}.endpoint\` must be a URL that starts with \`http://\` or \`https://\``,
      );
    if (auth) warn(`\`run.storage.${store}.auth\` is not used; ${CREDENTIALS[store]}`);
  }
  const cacheFolder = folder === undefined ? undefined : realPathOf(resolve(cwd, folder));
  return { ...config, cacheFolder, mirrors: resolveMirrors(mirrors, cwd) };
}
