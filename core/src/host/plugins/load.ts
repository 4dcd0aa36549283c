import { existsSync } from "node:fs";
import { isAbsolute, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { importDefault } from "./import-default.js";
import type { Plugin } from "../contract/plugin.js";
import { pluginFault } from "./shape.js";

/**
 * Imports a plugin from `directory` or else from this installation, or says why it cannot. Its file
 * is added to `consulted` either way.
 */
export async function loadPlugin(
  specifier: string,
  directory: string,
  consulted: Set<string>,
): Promise<{ plugin: Plugin; url: string } | string> {
  const url = await findPlugin(specifier, directory);
  consulted.add(url?.startsWith("file:") ? fileURLToPath(url) : resolve(directory, specifier));
  const name = `the plugin \`${specifier}\``;
  if (url === undefined) {
    const advice = isPath(specifier) ? "" : "; install it there, or give the path of its file";
    return `${name} is not found from ${directory}${advice}`;
  }
  const imported = await importDefault(url);
  if (imported.fault !== undefined) return `${name} failed to load: ${imported.fault}`;
  const { exported } = imported;
  const fault = pluginFault(exported);
  // Its shape has just been checked.
  return fault === undefined
    ? { plugin: exported as Plugin, url }
    : `${name} is malformed: ${fault}`;
}

function isPath(specifier: string): boolean {
  return specifier.startsWith(".") || isAbsolute(specifier);
}

async function findPlugin(specifier: string, directory: string): Promise<string | undefined> {
  const path = resolve(directory, specifier);
  if ((isPath(specifier) || /\.[cm]?js$/.test(specifier)) && existsSync(path)) {
    const isPackage = existsSync(join(path, "package.json"));
    return isPackage ? findInPackage(path) : pathToFileURL(path).href;
  }
  if (isPath(specifier)) return undefined;
  return (
    (await resolveFrom(specifier, baseIn(directory))) ?? resolveFrom(specifier, import.meta.url)
  );
}

/** A package's folder, whose entry point is named by its `exports` or else by its `main`. */
async function findInPackage(folder: string): Promise<string | undefined> {
  const { createRequire } = await import("node:module");
  const require = createRequire(baseIn(folder));
  try {
    const { name, exports } = require("./package.json") as { name?: string; exports?: unknown };
    if (name && exports) return await resolveFrom(name, baseIn(folder));
    return pathToFileURL(require.resolve(folder)).href;
  } catch {
    return undefined;
  }
}

function baseIn(directory: string): string {
  return pathToFileURL(join(directory, "config.js")).href;
}

async function resolveFrom(specifier: string, base: string): Promise<string | undefined> {
  // Node 20's own `import.meta.resolve` starts only from the calling module.
  const { moduleResolve } = await import("import-meta-resolve");
  try {
    return moduleResolve(specifier, new URL(base), new Set(["node", "import"])).href;
  } catch {
    return undefined;
  }
}
