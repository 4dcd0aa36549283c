import { basename, dirname, extname } from "node:path";
import { pathToFileURL } from "node:url";
import { cosmiconfig, type Loader } from "cosmiconfig";
import schema from "../../../config.schema.json" with { type: "json" };
import type { Config } from "../contract/config.js";
import { SetupError } from "../contract/setup-error.js";
import { importDefault } from "../plugins/import-default.js";
import { isRecord } from "../plugins/shape.js";
import { describeThrown } from "../plugins/thrown.js";
import { parseJson, parseYaml, type ParsedConfig } from "./formats.js";
import type { Layer } from "./layer.js";
import { readConfigText } from "./read-config.js";
import { parseToml } from "./toml.js";
import { validate } from "./validate.js";

const NAME = "wdl-lint";

type Parser = typeof parseJson;

/** Reads a `.wdllintrc`, in any of its formats. A `package.json` without the key gives nothing. */
export async function loadRcFile(
  path: string,
  origin: string,
  isTrusted: boolean,
): Promise<Layer | undefined> {
  // cosmiconfig reads only UTF-8, and its parsers do not keep the position of each value.
  const text = readConfigText(path, origin);
  const parsers: Record<string, Parser> = {
    ".json": parseJson,
    ".yaml": parseYaml,
    ".yml": parseYaml,
    ".toml": parseToml,
    noExt: looksLikeJson(text) ? parseJson : parseYaml,
  };
  const directory = dirname(path);
  const parsed = parsers[extname(path) || "noExt"]?.(text, origin);
  if (!parsed && !isTrusted) return { config: {}, origin, directory, isWithheld: true };

  const isPackage = basename(path) === "package.json";
  const own = isPackage && isRecord(parsed?.data) ? parsed.data[NAME] : parsed?.data;
  // Even for a file of data, cosmiconfig runs what `$import` names, and any `.config/config.js`.
  const data = isTrusted ? await loadWithImports(path, origin, parsers, parsed) : own;
  if (data === undefined && isPackage) return undefined;
  const locate: Layer["locate"] = (at, part) =>
    parsed?.locate(isPackage ? [NAME, ...at] : at, part);
  if (isRecord(data) && isRecord(data.meta) && typeof data.meta.name === "string" && !parsed) {
    throw new SetupError(
      `${origin} is a plugin, not a config; add it to \`plugins\`, and put one of its presets in \`extends\``,
    );
  }
  const notices =
    !parsed && data === undefined ? [`the config ${origin} has no default export`] : [];
  return {
    config: checkedConfig({ origin, locate }, data ?? {}),
    origin,
    directory,
    locate,
    notices,
  };
}

async function loadWithImports(
  path: string,
  origin: string,
  parsers: Readonly<Record<string, Parser>>,
  parsed: ParsedConfig | undefined,
): Promise<unknown> {
  const using =
    (parse: Parser): Loader =>
    (file) =>
      (file === path ? parsed : parse(readConfigText(file, file), file))?.data ?? {};
  const refuse = (fault: string): SetupError =>
    new SetupError(`the config ${origin} failed to load: ${fault}`);
  // cosmiconfig would try a broken module again with `require`, and report that failure.
  const loadModule: Loader = async (file) => {
    const imported = await importDefault(pathToFileURL(file).href);
    if (imported.fault !== undefined) throw refuse(imported.fault);
    return imported.exported;
  };
  const loaders = {
    ...Object.fromEntries(
      Object.entries(parsers).map(([extension, parse]) => [extension, using(parse)]),
    ),
    ".js": loadModule,
    ".mjs": loadModule,
    ".cjs": loadModule,
  };
  try {
    return (await cosmiconfig(NAME, { loaders, cache: false }).load(path))?.config;
  } catch (error) {
    throw error instanceof SetupError ? error : refuse(describeThrown(error));
  }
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
