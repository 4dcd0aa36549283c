import schema from "../../../config.schema.json" with { type: "json" };
import type { Settings } from "../contract/linter.js";
import { isRecord } from "../plugins/shape.js";
import { knownPart } from "./known-part.js";
import { merge } from "./merge.js";
import type { ConfigStack } from "./stack.js";
import { validate } from "./validate.js";

/** Checks the keys that are left for commands, now that the plugins are known, and merges them. */
export function mergeSections({ registry, layers }: ConfigStack): Settings["sections"] {
  const keys = [...Object.keys(schema.properties), ...registry.commands.keys()];
  const properties = Object.fromEntries(keys.map((key) => [key, {}]));
  for (const layer of layers) {
    if (!layer.isShared)
      validate(layer, [], layer.config, { properties, additionalProperties: false });
  }
  const sections = [...registry.commands].map(([name, { config = {} }]) => {
    const parts = layers.flatMap((layer) => {
      const given = layer.config[name];
      if (given === undefined) return [];
      const section = layer.isShared ? knownPart(given, config) : given;
      validate(layer, [name], section, { type: "object", ...config });
      return isRecord(section) ? [section] : [];
    });
    return [name, parts.reduce(merge, {})] as const;
  });
  return Object.fromEntries(sections);
}
