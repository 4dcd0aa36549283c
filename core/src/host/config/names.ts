import { ERROR_CODES } from "../../language/diagnostic.js";
import { didYouMean } from "../../text/suggest.js";
import type { Catalog, RulePart } from "../contract/linter.js";
import { configError, type KeyPath, type Layer, type Part } from "./layer.js";

/** The rules that a name in a layer stands for. */
export function rulesNamed(
  catalog: Catalog,
  layer: Layer,
  name: string,
  at: KeyPath,
  part: Part,
): readonly RulePart[] {
  const parts = catalog.ruleNames.get(spelling(catalog.ruleNames, name) ?? name);
  if (parts) return parts;
  if (layer.isShared) return [];
  if (Object.hasOwn(ERROR_CODES, name))
    throw configError(
      layer,
      at,
      part,
      `\`${name}\` is an error and no rule, so it cannot be set or turned off`,
    );
  const advice =
    spelling(catalog.tags, name) !== undefined
      ? `; \`${name}\` is a tag`
      : didYouMean(name, catalog.rules.keys()) ||
        (name.includes("/") ? "; is its plugin in `plugins`?" : "");
  throw configError(layer, at, part, `there is no rule named \`${name}\`${advice}`);
}

/** The rules that have the tag that a layer names. */
export function rulesTagged(
  catalog: Catalog,
  layer: Layer,
  name: string,
  at: KeyPath,
  part: Part,
): readonly RulePart[] {
  const tag = spelling(catalog.tags, name);
  if (tag === undefined) {
    if (layer.isShared) return [];
    throw configError(
      layer,
      at,
      part,
      `there is no tag named \`${name}\`${didYouMean(name, catalog.tags.keys())}`,
    );
  }
  return [...catalog.rules]
    .filter(([, { meta }]) => meta.tags?.includes(tag))
    .map(([id]) => ({ id }));
}

/** Case does not matter in a rule's or tag's name, as it does not in Sprocket's flags. */
function spelling(known: ReadonlyMap<string, unknown>, name: string): string | undefined {
  if (known.has(name)) return name;
  return [...known.keys()].find((other) => other.toLowerCase() === name.toLowerCase());
}
