import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Catalog } from "../contract/linter.js";
import { findModule, isPath } from "../plugins/find-module.js";
import { configError, type Layer } from "./layer.js";
import type { ConfigSources } from "./sources.js";

/** The files and packages that configs name in `extends`. */
export class ExtendedConfigs {
  /** The file of each package that has been found, by the folder and the name. */
  readonly #packages = new Map<string, string>();

  constructor(private readonly sources: ConfigSources) {}

  /** The file that a name in a layer's `extends` refers to, unless it is a preset or unknown. */
  pathOf({ directory }: Layer, name: string): string | undefined {
    return isPath(name) ? resolve(directory, name) : this.#packages.get(`${directory}\0${name}`);
  }

  /** An extended config is a layer of its own, just below the layer that names it. */
  async expand(layer: Layer, within: readonly string[] = []): Promise<Layer[]> {
    const layers: Layer[] = [];
    for (const [index, name] of extendsOf(layer).entries()) {
      const path = this.pathOf(layer, name);
      if (path === undefined) continue;
      this.sources.consulted.add(path);
      if (within.includes(path))
        throw configError(layer, ["extends", index], "value", `\`${name}\` extends itself`);
      if (!existsSync(path))
        throw configError(
          layer,
          ["extends", index],
          "value",
          `the config \`${name}\` does not exist`,
        );
      const globBase = layer.globBase ?? (isPath(name) ? undefined : layer.directory);
      const extended = { ...(await this.sources.load(await entryOf(path))), globBase };
      layers.push(...(await this.expand(extended, [...within, path])));
    }
    return [...layers, layer];
  }

  /**
   * Looks for a package for the names that are not presets, and says whether it found a new one.
   * It stops at the first, because the plugins of that package may define the other names.
   */
  async findPackage(layers: readonly Layer[], { configs }: Catalog): Promise<boolean> {
    for (const layer of layers) {
      for (const name of extendsOf(layer)) {
        if (configs.has(name) || this.pathOf(layer, name) !== undefined) continue;
        const url = await findModule(name, layer.directory);
        if (!url?.startsWith("file:")) continue;
        this.#packages.set(`${layer.directory}\0${name}`, fileURLToPath(url));
        return true;
      }
    }
    return false;
  }
}

/** A path may be the folder of a package. */
async function entryOf(path: string): Promise<string> {
  const url = statSync(path).isDirectory() ? await findModule(path, path) : undefined;
  return url === undefined ? path : fileURLToPath(url);
}

export function extendsOf({ config }: Pick<Layer, "config">): readonly string[] {
  // A plugin's preset is validated only after it is expanded.
  return [config.extends ?? []].flat().filter((name) => typeof name === "string");
}
