import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, isAbsolute, join, relative, resolve } from "node:path";
import { readText } from "../../language/loading/read-text.js";
import type { Config } from "../contract/config.js";
import { SetupError } from "../contract/setup-error.js";
import type { Layer } from "./layer.js";

/** Where settings come from. */
export interface ConfigOptions {
  /** The folder from which relative paths start. The default is the process's. */
  readonly cwd?: string;
  /** Settings above all others, as flags are. */
  readonly config?: Config;
  /** Config files that override all that are found, as `--config` does. A later file wins. */
  readonly configFile?: string | readonly string[];
  /** Use only `configFile` and `config`. */
  readonly skipConfigSearch?: boolean;
  /** With `false`, no JavaScript config and no plugin is loaded, and the rest applies without them. */
  readonly trusted?: boolean;
}

/** In one folder, the first of these is used. */
const RC_NAMES = [
  ".wdllintrc",
  ".wdllintrc.json",
  ".wdllintrc.yaml",
  ".wdllintrc.yml",
  "wdl-lint.config.js",
  "wdl-lint.config.mjs",
  "wdl-lint.config.cjs",
  ".wdllintrc.js",
  ".wdllintrc.mjs",
  ".wdllintrc.cjs",
  ".wdllintrc.toml",
  "package.json",
];

/** Finds the layers of settings, and reads each file once. Parsers load only if a file needs them. */
export class ConfigSources {
  /** The files that were read or looked for. */
  readonly consulted = new Set<string>();
  readonly isTrusted: boolean;
  readonly #cwd: string;
  readonly #options: ConfigOptions;
  readonly #nearest = new Map<string, Promise<Layer | undefined>>();
  readonly #named = new Map<string, Promise<Layer>>();
  #fixed: Promise<{ below: Layer[]; above: Layer[] }> | undefined;

  constructor(cwd: string, options: ConfigOptions) {
    this.#cwd = cwd;
    this.#options = options;
    this.isTrusted = options.trusted ?? true;
  }

  /** The `.wdllintrc` that governs a folder: the nearest one, from there upward. */
  nearest(directory: string): Promise<Layer | undefined> {
    let layer = this.#nearest.get(directory);
    if (!layer) this.#nearest.set(directory, (layer = this.#search(directory)));
    return layer;
  }

  /** Every layer, lowest first, with `nearest` in its place among those that all files share. */
  async around(nearest: Layer | undefined): Promise<Layer[]> {
    const { below, above } = await (this.#fixed ??= this.#loadFixed());
    return [...below, ...(nearest ? [nearest] : []), ...above];
  }

  load(path: string): Promise<Layer> {
    let layer = this.#named.get(path);
    if (!layer) this.#named.set(path, (layer = this.#load(path)));
    return layer;
  }

  async #load(path: string): Promise<Layer> {
    const origin = this.#shown(path);
    this.consulted.add(path);
    if (path.endsWith(".toml") && (await import("./sprocket.js")).isForSprocket(path, origin))
      return (await import("./sprocket.js")).loadSprocketFile(path, origin);
    const layer = await this.#loadRcFile(path);
    if (!layer) throw new SetupError(`the config ${origin} has no key \`wdl-lint\``);
    return layer;
  }

  async #loadRcFile(path: string): Promise<Layer | undefined> {
    return (await import("./rc-file.js")).loadRcFile(path, this.#shown(path), this.isTrusted);
  }

  async #search(directory: string): Promise<Layer | undefined> {
    if (this.#options.skipConfigSearch) return undefined;
    for (const name of RC_NAMES) this.consulted.add(join(directory, name));
    const present = namesIn(directory);
    const paths = RC_NAMES.filter((name) => present.includes(name))
      .map((name) => join(directory, name))
      .filter(
        (path) =>
          basename(path) !== "package.json" ||
          /"wdl-lint"\s*:\s*\{/.test(readText(path).text ?? ""),
      );
    for (const [index, path] of paths.entries()) {
      const layer = await this.#loadRcFile(path);
      if (!layer) continue;
      const extended = [layer.config.extends ?? []].flat().map((name) => resolve(directory, name));
      const ignored = paths
        .slice(index + 1)
        .filter((other) => !extended.includes(other))
        .map(
          (other) =>
            `the config ${this.#shown(other)} is ignored, because its folder also has ${basename(path)}`,
        );
      return { ...layer, notices: [...(layer.notices ?? []), ...ignored] };
    }
    const parent = dirname(directory);
    return parent === directory ? undefined : this.nearest(parent);
  }

  async #loadFixed(): Promise<{ below: Layer[]; above: Layer[] }> {
    const { config, configFile, skipConfigSearch } = this.#options;
    const named = (paths: string | readonly string[] = []): string[] =>
      [paths].flat().flatMap((path) => (path ? resolve(this.#cwd, path) : []));
    const below: Layer[] = [];
    const above: Layer[] = [];
    if (!skipConfigSearch) {
      const [places, given] = [sprocketPlaces(this.#cwd), named(process.env.SPROCKET_CONFIG)];
      for (const path of [...places, ...given]) this.consulted.add(path);
      for (const path of new Set([...places.filter((place) => existsSync(place)), ...given])) {
        below.push((await import("./sprocket.js")).loadSprocketFile(path, this.#shown(path)));
      }
      for (const path of named(process.env.WDL_LINT_CONFIG)) above.push(await this.load(path));
    }
    for (const path of named(configFile)) above.push(await this.load(path));
    if (config) above.push({ config, origin: undefined, directory: this.#cwd });
    return { below, above };
  }

  #shown(path: string): string {
    const short = relative(this.#cwd, path);
    return short.startsWith("..") || isAbsolute(short) || short === "" ? path : short;
  }
}

function namesIn(directory: string): string[] {
  try {
    return readdirSync(directory);
  } catch {
    // A folder that cannot be listed may still be passed through.
    return RC_NAMES.filter((name) => existsSync(join(directory, name)));
  }
}

/** The user's own, the one beside the executable, and the working directory's. */
function sprocketPlaces(cwd: string): string[] {
  const { XDG_CONFIG_HOME, APPDATA } = process.env;
  const home =
    process.platform === "win32" && APPDATA
      ? APPDATA
      : XDG_CONFIG_HOME || join(homedir(), ".config");
  const executable = process.argv[1] === undefined ? [] : [dirname(process.argv[1])];
  return [join(home, "sprocket"), ...executable, cwd].map((folder) =>
    join(folder, "sprocket.toml"),
  );
}
