import { existsSync, statSync } from "node:fs";
import { isAbsolute, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

export function isPath(specifier: string): boolean {
  return specifier.startsWith(".") || isAbsolute(specifier);
}

/** The URL of a file or package, looked up from `directory` and then from this installation. */
export async function findModule(
  specifier: string,
  directory: string,
): Promise<string | undefined> {
  const path = resolve(directory, specifier);
  if ((isPath(specifier) || /\.[cm]?js$/.test(specifier)) && existsSync(path)) {
    return statSync(path).isDirectory() ? findInPackage(path) : pathToFileURL(path).href;
  }
  if (isPath(specifier)) return undefined;
  return (
    (await resolveFrom(specifier, baseIn(directory))) ?? resolveFrom(specifier, import.meta.url)
  );
}

/** A package's folder, whose entry point is named by its `exports` or `main`, or is `index.js`. */
async function findInPackage(folder: string): Promise<string | undefined> {
  const { createRequire } = await import("node:module");
  const require = createRequire(baseIn(folder));
  try {
    const manifest: unknown = existsSync(join(folder, "package.json"))
      ? require("./package.json")
      : {};
    const { name, exports } = manifest as { name?: string; exports?: unknown };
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
