import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { nearestName, readText, SetupError, type Linter } from "@wdl-lint/core";
import { WDL_OPTIONS, type FormatOptions } from "@wdl-lint/formatter";
import { optionsOf } from "./section.js";

const CONFIG_NAME = /^(?:\.prettierrc|prettier\.config\.|\.editorconfig$|package\.yaml$)/i;

/** What says how files are formatted. Prettier is loaded only where it may have something to read. */
export class FormatConfigs {
  readonly #linter: Linter;
  readonly #hasConfig = new Map<string, boolean>();

  constructor(linter: Linter) {
    this.#linter = linter;
  }

  /** Prettier's config, with `.editorconfig`, lies above the `format` section. */
  async optionsFor(path: string): Promise<FormatOptions> {
    const { sections } = await this.#linter.configFor(path);
    const own = this.#mayHaveConfig(dirname(path)) ? await prettierOptionsFor(path) : {};
    return { ...optionsOf(sections.format ?? {}), ...own };
  }

  #mayHaveConfig(folder: string): boolean {
    let answer = this.#hasConfig.get(folder);
    if (answer === undefined) {
      const parent = dirname(folder);
      answer = mayHoldConfig(folder) || (parent !== folder && this.#mayHaveConfig(parent));
      this.#hasConfig.set(folder, answer);
    }
    return answer;
  }
}

function mayHoldConfig(folder: string): boolean {
  try {
    return readdirSync(folder).some((name) =>
      name === "package.json"
        ? readText(join(folder, name)).text?.includes('"prettier"')
        : CONFIG_NAME.test(name),
    );
  } catch {
    // A folder that cannot be listed may still be passed through.
    return existsSync(folder);
  }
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
  const { getFileInfo } = await import("prettier");
  return (await getFileInfo(path, { ignorePath: ".prettierignore", resolveConfig: false })).ignored;
}
