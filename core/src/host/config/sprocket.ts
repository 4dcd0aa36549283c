import { basename, dirname } from "node:path";
import schema from "../../../config.schema.json" with { type: "json" };
import type { CheckSettings, CommonSettings, Config, Level } from "../contract/config.js";
import type { Schema } from "../contract/schema.js";
import { isRecord } from "../plugins/shape.js";
import { knownPart } from "./known-part.js";
import type { Layer } from "./layer.js";
import { readConfigText } from "./read-config.js";
import { parseToml } from "./toml.js";
import { validate } from "./validate.js";

interface SprocketSettings {
  readonly common?: CommonSettings;
  readonly check?: CheckSettings & {
    readonly disable?: readonly string[];
    readonly rules?: Readonly<Record<string, { readonly severity?: Level }>>;
  };
}

const { common, check } = schema.properties;

/** What is read of the file. Newer Sprocket has `disable` for `except`, and a table for each rule. */
const SCHEMA: Schema = {
  properties: {
    common,
    check: {
      type: "object",
      properties: {
        ...check.properties,
        disable: check.properties.except,
        rules: {
          type: "object",
          additionalProperties: {
            type: "object",
            properties: { severity: schema.definitions.level },
          },
        },
      },
    },
  },
};

/** The keys of a `.wdllintrc` that `sprocket.toml` does not have. */
const OWN_KEYS = [
  "extends",
  "plugins",
  "runs_on",
  "rules",
  "tags",
  "settings",
  "overrides",
  "ignores",
  "inputs",
  "import_map",
];

/** A TOML file with any other name is ours only if it has one of our own keys. */
export function isForSprocket(path: string, origin: string): boolean {
  if (path.endsWith("wdllintrc.toml")) return false;
  if (basename(path) === "sprocket.toml") return true;
  const { data } = parseToml(readConfigText(path, origin), origin);
  return !OWN_KEYS.some((key) => key in data);
}

export function loadSprocketFile(path: string, origin: string): Layer {
  const { data: tables, locate } = parseToml(readConfigText(path, origin), origin);
  const known = knownPart(tables, SCHEMA);
  validate({ origin, locate }, [], known, SCHEMA);
  const { common: commonSettings, check: given = {} } = known as SprocketSettings;
  const { disable = [], except = [], rules = {}, ...rest } = given;
  // The other tables may be the sections of commands. None is a key of `.wdllintrc`.
  const sections = Object.entries(tables).filter(
    ([key, value]) => isRecord(value) && !OWN_KEYS.includes(key),
  );
  const config: Config = {
    ...Object.fromEntries(sections),
    common: commonSettings,
    check: { ...rest, except: [...except, ...disable] },
    rules: Object.fromEntries(
      Object.entries(rules).map(([name, { severity = "on", ...options }]) => [
        name,
        [severity, options],
      ]),
    ),
  };
  return { config, origin, directory: dirname(path), isShared: true, locate };
}
