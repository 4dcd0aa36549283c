import { basename, dirname } from "node:path";
import { cosmiconfig, type Loader } from "cosmiconfig";
import schema from "../../config.schema.json" with { type: "json" };
import { describeThrown, SetupError } from "../errors.js";
import type { Config } from "./config.js";
import { parseJson, parseYaml, type ParsedConfig } from "./formats.js";
import type { Layer } from "./layer.js";
import { readConfigText } from "./read-config.js";
import { validate } from "./validate.js";

const NAME = "wdl-lint";

/** Reads a `.wdllintrc` or one of its kin. A `package.json` without the key gives nothing. */
export async function loadRcFile(path: string, origin: string): Promise<Layer | undefined> {
  // cosmiconfig reads only UTF-8, and its parsers forget where each value stood.
  const text = readConfigText(path, origin);
  let parsed: ParsedConfig | undefined;
  const using =
    (parse: typeof parseJson): Loader =>
    (file) => {
      const result = parse(
        file === path ? text : readConfigText(file, file),
        file === path ? origin : file,
      );
      if (file === path) parsed = result;
      return result.data ?? {};
    };
  const loaders = {
    ".json": using(parseJson),
    ".yaml": using(parseYaml),
    ".yml": using(parseYaml),
    noExt: using(looksLikeJson(text) ? parseJson : parseYaml),
  };

  let result;
  try {
    result = await cosmiconfig(NAME, { loaders, cache: false }).load(path);
  } catch (error) {
    if (error instanceof SetupError) throw error;
    throw new SetupError(`the config ${origin} failed to load: ${describeThrown(error)}`);
  }
  const isPackage = basename(path) === "package.json";
  if (!result && isPackage) return undefined;
  const data: unknown = result?.config ?? {};
  const locate: Layer["locate"] = (at, part) =>
    parsed?.locate(isPackage ? [NAME, ...at] : at, part);
  return {
    config: checkedConfig({ origin, locate }, data),
    origin,
    directory: dirname(path),
    locate,
  };
}

function looksLikeJson(text: string): boolean {
  return /^\s*(?:\/\/|\/\*|\{\s*(?:["}“]|\/\/|\/\*))/.test(text);
}

/** Keys that the schema lacks are judged later, since a plugin's command may claim them. */
export function checkedConfig(source: Pick<Layer, "origin" | "locate">, data: unknown): Config {
  const config = withoutEmptyKeys(data);
  validate(source, [], config, { ...schema, additionalProperties: true });
  return config as Config;
}

/** `rules:` with every line under it commented out is `null` in YAML, and means no rules. */
function withoutEmptyKeys(data: unknown): unknown {
  if (typeof data !== "object" || data === null || Array.isArray(data)) return data;
  return Object.fromEntries(Object.entries(data).filter(([, value]) => value !== null));
}
