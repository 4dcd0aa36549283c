import { isAbsolute, resolve } from "node:path";
import { loadPlugin } from "../plugins/load.js";
import type { Plugin } from "../contract/plugin.js";
import { Registry } from "../plugins/registry.js";
import { didYouMean } from "../../text/suggest.js";
import { configError, type Layer } from "./layer.js";
import type { ConfigSources } from "./sources.js";

/** The layers that apply in some folder, with what they extend and the plugins that they name. */
export interface ConfigStack {
  readonly registry: Registry;
  /** The presets, lowest first. They all lie below every layer's own settings. */
  readonly presets: readonly Layer[];
  readonly layers: readonly Layer[];
  /** The JavaScript configs and plugins that were not loaded. */
  readonly withheld: readonly string[];
}

/** The preset that lies below all others, if the built-in plugins have it. */
const BASE_PRESET = "recommended";

export async function buildStack(
  sources: ConfigSources,
  given: readonly Layer[],
  builtIns: readonly Plugin[],
): Promise<ConfigStack> {
  const registry = new Registry(builtIns);
  const found: Layer[] = [];
  for (const layer of given) found.push(...(await withExtendedFiles(sources, layer, [])));
  const withheld = sources.isTrusted ? [] : found.flatMap(codeIn);
  const layers = withheld.length > 0 ? found.map((layer) => withoutCode(registry, layer)) : found;
  for (const layer of layers) {
    for (const [index, specifier] of (layer.config.plugins ?? []).entries()) {
      const loaded = await loadPlugin(specifier, layer.directory, sources.consulted);
      if (typeof loaded === "string") throw configError(layer, ["plugins", index], "value", loaded);
      registry.add(loaded.plugin);
      registry.modules.push(loaded.url);
    }
  }
  const base = { extends: registry.configs.has(BASE_PRESET) ? [BASE_PRESET] : [] };
  const presets = [{ config: base, origin: undefined, directory: "" }, ...layers].flatMap((layer) =>
    presetsOf(registry, layer, []),
  );
  for (const preset of presets) await checkForeignPreset(preset);
  return { registry, presets, layers, withheld };
}

function codeIn({ config, origin = "", isWithheld }: Layer): readonly string[] {
  return isWithheld ? [origin] : (config.plugins ?? []);
}

/** Any name that is unknown may be a withheld plugin's, so all such are passed over. */
function withoutCode(registry: Registry, layer: Layer): Layer {
  const presets = layer.config.extends?.filter((name) => registry.configs.has(name));
  return { ...layer, config: { ...layer.config, plugins: [], extends: presets }, isShared: true };
}

function isFile(name: string): boolean {
  return name.startsWith(".") || isAbsolute(name);
}

/** A file in `extends` is a layer of its own, just below the one that names it. */
async function withExtendedFiles(
  sources: ConfigSources,
  layer: Layer,
  within: readonly string[],
): Promise<Layer[]> {
  const layers: Layer[] = [];
  for (const [index, name] of (layer.config.extends ?? []).entries()) {
    if (!isFile(name)) continue;
    const path = resolve(layer.directory, name);
    if (within.includes(path))
      throw configError(layer, ["extends", index], "value", `\`${name}\` extends itself`);
    layers.push(...(await withExtendedFiles(sources, await sources.load(path), [...within, path])));
  }
  return [...layers, layer];
}

function presetsOf(registry: Registry, layer: Layer, within: readonly string[]): Layer[] {
  const names = layer.config.extends;
  return (Array.isArray(names) ? (names as readonly string[]) : []).flatMap((name, index) => {
    if (isFile(name) && within.length === 0) return [];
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
      directory: layer.directory,
    };
    return [...presetsOf(registry, preset, [...within, name]), preset];
  });
}

function suggestPreset(registry: Registry, name: string): string {
  const advice = name.includes("/") ? "; is its plugin in `plugins`?" : "";
  return didYouMean(name, registry.configs.keys()) || advice;
}

/** A plugin's preset has a prefix. The built-in ones are trusted, which spares loading the schema. */
async function checkForeignPreset(preset: Layer): Promise<void> {
  if (preset.origin?.includes("/"))
    (await import("./rc-file.js")).checkedConfig(preset, preset.config);
}
