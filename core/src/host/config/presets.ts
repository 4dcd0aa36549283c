import { didYouMean } from "../../text/suggest.js";
import type { Registry } from "../plugins/registry.js";
import { extendsOf } from "./extended.js";
import { configError, type Layer } from "./layer.js";
import type { ConfigStack } from "./stack.js";

/** The preset that is applied first, if the built-in plugins have it. */
const BASE_PRESET = "recommended";

/** The presets that the layers extend, lowest first. Every layer's own settings override them. */
export async function presetsIn({ registry, extended, layers }: ConfigStack): Promise<Layer[]> {
  const base = { extends: registry.configs.has(BASE_PRESET) ? [BASE_PRESET] : [] };
  const presets = [{ config: base, origin: undefined, directory: "" }, ...layers].flatMap((layer) =>
    presetsOf(registry, layer, [], (name) => extended.pathOf(layer, name) !== undefined),
  );
  for (const preset of presets) await checkForeignPreset(preset);
  return presets;
}

function presetsOf(
  registry: Registry,
  layer: Layer,
  within: readonly string[],
  isConfig: (name: string) => boolean = () => false,
): Layer[] {
  return extendsOf(layer).flatMap((name, index) => {
    if (isConfig(name)) return [];
    const config = registry.configs.get(name);
    if (!config || within.includes(name)) {
      const message = config
        ? `\`${name}\` extends itself`
        : `there is no preset named \`${name}\`${suggestPreset(registry, name)}`;
      throw configError(layer, ["extends", index], "value", message);
    }
    const preset = {
      config: { ...config },
      origin: `the preset \`${name}\``,
      directory: layer.globBase ?? layer.directory,
    };
    return [...presetsOf(registry, preset, [...within, name]), preset];
  });
}

function suggestPreset({ configs }: Registry, name: string): string {
  const slashes = name.split("/").length - 1;
  if (slashes > (name.startsWith("@") ? 1 : 0)) {
    const ofPlugins = [...configs.keys()].filter((other) => other.includes("/"));
    return didYouMean(name, ofPlugins) || "; is its plugin in `plugins`?";
  }
  return didYouMean(name, configs.keys()) || ", and no package of that name is installed";
}

/** A plugin's preset has a prefix. The built-in ones are trusted, which spares loading the schema. */
async function checkForeignPreset(preset: Layer): Promise<void> {
  if (preset.origin?.includes("/"))
    (await import("./rc-file.js")).checkedConfig(preset, preset.config);
}
