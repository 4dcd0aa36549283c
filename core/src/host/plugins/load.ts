import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Plugin } from "../contract/plugin.js";
import { findModule, isPath } from "./find-module.js";
import { importDefault } from "./import-default.js";
import { isRecord, pluginFault } from "./shape.js";
import { API_VERSION } from "./shared-api.js";

/** It depends on core, so it starts faster without the hook that shares the API. */
const ENGINE = "@wdl-lint/engine";

/**
 * Imports a plugin from `directory` or else from this installation, or says why it cannot. Its file
 * is added to `consulted` either way.
 */
export async function loadPlugin(
  specifier: string,
  directory: string,
  consulted: Set<string>,
): Promise<{ plugin: Plugin; url: string } | string> {
  const url = await findModule(specifier, directory);
  consulted.add(url?.startsWith("file:") ? fileURLToPath(url) : resolve(directory, specifier));
  const name = `the plugin \`${specifier}\``;
  if (url === undefined) {
    const full = specifier.replace(/^(?:@[^/]+\/)?/, "$&wdl-lint-plugin-");
    const advice = isPath(specifier)
      ? ""
      : (await findModule(full, directory))
        ? `; did you mean \`${full}\`?`
        : "; install it there, or give the path of its file";
    return `${name} is not found from ${directory}${advice}`;
  }
  const imported = await importDefault(url, specifier === ENGINE);
  if (imported.fault !== undefined) return `${name} failed to load: ${imported.fault}`;
  const { exported } = imported;
  const needed = isRecord(exported) && isRecord(exported.meta) ? exported.meta.apiVersion : 0;
  if (typeof needed === "number" && needed > API_VERSION)
    return `${name} needs version ${needed} of the plugin API, but this wdl-lint has version ${API_VERSION}; upgrade wdl-lint`;
  const fault = pluginFault(exported);
  // Its shape has just been checked.
  return fault === undefined
    ? { plugin: exported as Plugin, url }
    : `${name} is malformed: ${fault}`;
}
