import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { nearestName, readText, SetupError, type Linter } from "@wdl-lint/core";
import { WDL_OPTIONS, type FormatOptions } from "@wdl-lint/formatter";
import { optionsOf } from "./section.js";

const CONFIG_NAME = /^(?:\.prettierrc|prettier\.config\.|\.editorconfig$|package\.yaml$)/i;

/** What says how files are formatted. Prettier is loaded only where it may have something to read. */
export class FormatConfigs {
  /** Whether the rules of some file want the `wdltools` layout, and no config has asked for it. */
  disagreesWithRules = false;
  readonly #linter: Linter;
  readonly #hasConfig = new Map<string, boolean>();

  constructor(linter: Linter) {
    this.#linter = linter;
  }

  /** Prettier's config, with `.editorconfig`, lies above the `format` section. */
  async optionsFor(path: string): Promise<FormatOptions> {
    const { sections, rules } = await this.#linter.configFor(path);
    const hasOwn = this.#linter.searchesConfigs && this.#mayHaveConfig(dirname(path));
    const own = hasOwn ? await prettierOptionsFor(path) : {};
    const wantsWdlTools =
      rules.get("SectionOrdering")?.options.style === "wdltools" &&
      rules.get("Indentation")?.severity !== "off";
    this.disagreesWithRules ||= wantsWdlTools && own.wdlStyle === undefined;
    return { ...optionsOf(sections.format ?? {}), ...own };
  }

  #mayHaveConfig(folder: string): boolean {
    let answer = this.#hasConfig.get(folder);
    if (answer === undefined) {
      const parent = dirname(folder);
      answer = mayHoldConfig(folder);
      if (parent !== folder && this.#mayHaveConfig(parent)) answer = true;
      this.#hasConfig.set(folder, answer);
    }
    return answer;
  }
}

function mayHoldConfig(folder: string): boolean {
  let names: string[];
  try {
    names = readdirSync(folder);
  } catch {
    // A folder that cannot be listed may still be passed through.
    return existsSync(folder);
  }
  const configs = names.filter((name) =>
    name === "package.json"
      ? readText(join(folder, name)).text?.includes('"prettier"')
      : CONFIG_NAME.test(name),
  );
  for (const name of configs) refuseMisread(join(folder, name));
  return configs.length > 0;
}

/** Prettier would take such a file for an empty one, without a word. */
function refuseMisread(path: string): void {
  const { text } = readText(path);
  if (text === undefined) return;
  if (readFileSync(path).includes(0))
    throw new SetupError(`${path} is in UTF-16, which Prettier cannot read; save it as UTF-8`);
  if (/\r./.test(text))
    throw new SetupError(`${path} has CR line ends, which Prettier cannot read; save it with LF`);
}

async function prettierOptionsFor(path: string): Promise<FormatOptions> {
  const { resolveConfig } = await import("prettier");
  const options = await resolveConfig(path, { editorconfig: true }).catch((error: Error) => {
    throw configError(error);
  });
  for (const [key, value] of Object.entries(options ?? {})) {
    if (key.startsWith("wdl") && !(key in WDL_OPTIONS)) {
      const nearest = nearestName(key, Object.keys(WDL_OPTIONS));
      const advice = nearest === undefined ? "" : `; did you mean \`${nearest}\`?`;
      throw configError({ message: `there is no option \`${key}\`${advice}` });
    }
    if (key.endsWith("Width") && Number(value) < 0)
      throw configError({ message: `\`${key}\` cannot be negative` });
  }
  return options ?? {};
}

export function configError({ message }: Pick<Error, "message">): SetupError {
  return new SetupError(`Prettier's config is not valid: ${stripVTControlCharacters(message)}`);
}

export async function isPrettierIgnored(path: string): Promise<boolean> {
  if (!existsSync(".prettierignore")) return false;
  refuseMisread(".prettierignore");
  const { getFileInfo } = await import("prettier");
  return (await getFileInfo(path, { ignorePath: ".prettierignore", resolveConfig: false })).ignored;
}
