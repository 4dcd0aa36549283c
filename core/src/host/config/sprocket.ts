import { dirname } from "node:path";
import { parse, TomlError } from "smol-toml";
import schema from "../../../config.schema.json" with { type: "json" };
import { SetupError } from "../contract/setup-error.js";
import type { Schema } from "../contract/schema.js";
import { isRecord } from "../plugins/shape.js";
import type { CheckSettings, CommonSettings, Config, Level } from "../contract/config.js";
import { knownPart } from "./known-part.js";
import { placeOf, type KeyPath, type Layer, type Part } from "./layer.js";
import { refusePastedCharacter } from "./pasted.js";
import { readConfigText } from "./read-config.js";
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

export function loadSprocketFile(path: string, origin: string): Layer {
  const text = readConfigText(path, origin).replace(/\r(?!\n)/g, "\n");
  const tables = parseToml(text, origin);
  const locate: Layer["locate"] = (at, part) => locateKey(text, at, part);
  const known = knownPart(tables, SCHEMA);
  validate({ origin, locate }, [], known, SCHEMA);
  const { common: commonSettings, check: given = {} } = known as SprocketSettings;
  const { disable = [], except = [], rules = {}, ...rest } = given;
  // The other tables may be the sections of commands. None is a key of `.wdllintrc`.
  const reserved = ["extends", "plugins", "tags", "overrides", "ignores"];
  const sections = Object.entries(tables).filter(
    ([key, value]) => isRecord(value) && !reserved.includes(key),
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

function parseToml(text: string, origin: string): Record<string, unknown> {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    refusePastedCharacter(text, origin);
    const fault = (error.message.split("\n")[0] ?? "").replace(/^Invalid TOML document: /, "");
    throw new SetupError(
      `${origin}:${error.line}:${error.column}: this is not valid TOML: ${fault}`,
    );
  }
}

/** The parser keeps no places, so each key of the path is looked for after the one before it. */
function locateKey(text: string, path: KeyPath, part: Part): string {
  const code = text.replace(/#.*/g, (comment) => " ".repeat(comment.length));
  let offset = 0;
  for (const key of path) {
    const pattern = new RegExp(
      `(?<![\\w-])${String(key).replace(/\W/g, "\\$&")}(?=["']?\\s*[\\].=])`,
      "g",
    );
    pattern.lastIndex = offset;
    offset = pattern.exec(code)?.index ?? offset;
  }
  const toValue = part === "value" ? /^[\w-]+["']?\s*=\s*/.exec(code.slice(offset)) : null;
  return placeOf(text, offset + (toValue?.[0].length ?? 0));
}
