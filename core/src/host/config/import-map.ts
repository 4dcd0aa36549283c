import { statSync } from "node:fs";
import { resolve } from "node:path";
import { configError, type Layer } from "./layer.js";

/** The `import_map` of all layers, with absolute folders. */
export function importMapOf(layers: readonly Layer[]): Record<string, string> {
  const entries = layers.flatMap((layer) =>
    Object.entries(layer.config.import_map ?? {}).map(([prefix, given]) => {
      const at = ["import_map", prefix];
      if (!/^https?:\/\//.test(prefix) || !URL.canParse(prefix))
        throw configError(layer, at, "key", `\`${prefix}\` is not an \`http\` or \`https\` URL`);
      const folder = resolve(layer.globBase ?? layer.directory, given);
      if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
        throw configError(layer, at, "value", `there is no folder \`${given}\``);
      return [prefix, folder] as const;
    }),
  );
  return Object.fromEntries(entries);
}
