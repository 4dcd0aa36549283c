import { fileURLToPath } from "node:url";
import type { Plugin } from "../contract/plugin.js";
import { loadPlugin } from "../plugins/load.js";
import { prefixOf, Registry } from "../plugins/registry.js";
import { ExtendedConfigs, extendsOf } from "./extended.js";
import { configError, type Layer } from "./layer.js";
import type { ConfigSources } from "./sources.js";

/** The layers that apply in some folder, with what they extend and the plugins that they name. */
export interface ConfigStack {
  readonly registry: Registry;
  readonly extended: ExtendedConfigs;
  readonly layers: readonly Layer[];
  /** The JavaScript configs and plugins that were not loaded. */
  readonly withheld: readonly string[];
  readonly notices: readonly string[];
}

export async function buildStack(
  sources: ConfigSources,
  given: readonly Layer[],
  builtIns: readonly Plugin[],
): Promise<ConfigStack> {
  const registry = new Registry(builtIns);
  const extended = new ExtendedConfigs(sources);
  const notices: string[] = [];
  let found: Layer[];
  // Plugins define presets, and a name that is not a preset can be a package that adds plugins.
  do {
    found = [];
    for (const layer of given) found.push(...(await extended.expand(layer)));
    if (sources.isTrusted) notices.push(...(await addPlugins(registry, found, sources)));
  } while (await extended.findPackage(found, registry));
  if (registry.modules.size > 0)
    notices.push(...(await import("../plugins/meta-notices.js")).referenceNotices(registry));
  notices.push(...found.flatMap((layer) => layer.notices ?? []));

  const withheld = sources.isTrusted ? [] : found.flatMap(codeIn);
  const layers = withheld.length > 0 ? found.map((layer) => withoutCode(registry, layer)) : found;
  return { registry, extended, layers, withheld, notices: [...new Set(notices)] };
}

/** Returns the notices about the plugins. */
async function addPlugins(
  registry: Registry,
  layers: readonly Layer[],
  sources: ConfigSources,
): Promise<string[]> {
  const notices: string[] = [];
  for (const layer of layers) {
    for (const [index, specifier] of (layer.config.plugins ?? []).entries()) {
      const loaded = await loadPlugin(specifier, layer.directory, sources.consulted);
      if (typeof loaded === "string") throw configError(layer, ["plugins", index], "value", loaded);
      const { plugin, url } = loaded;
      if (registry.modules.has(url)) continue;
      const twin = registry.urlOfOther(plugin);
      if (twin !== undefined) {
        const paths = [twin, url].map((each) => fileURLToPath(each)).join(" and ");
        const message = `two copies of the plugin \`${plugin.meta.name}\` are loaded, ${paths}; list it in only one config, or install it only once`;
        throw configError(layer, ["plugins", index], "value", message);
      }
      registry.add(plugin);
      registry.modules.set(url, plugin);
      const { pluginNotices } = await import("../plugins/meta-notices.js");
      notices.push(...pluginNotices(plugin, `${prefixOf(plugin.meta.name)}/`));
    }
  }
  return notices;
}

function codeIn({ config, origin = "", isWithheld }: Layer): readonly string[] {
  return isWithheld ? [origin] : (config.plugins ?? []);
}

/** Any name that is unknown may be a withheld plugin's, so unknown names are ignored. */
function withoutCode(registry: Registry, layer: Layer): Layer {
  const presets = extendsOf(layer).filter((name) => registry.configs.has(name));
  return { ...layer, config: { ...layer.config, plugins: [], extends: presets }, isShared: true };
}
