import { resolve } from "node:path";
import { ConfigResolver, type ResolvedConfig, type Settings } from "../config/resolver.js";
import type { ConfigOptions } from "../config/sources.js";
import { findFiles } from "../discovery/find-files.js";
import { Ignores } from "../discovery/ignores.js";
import { analyzeAll } from "../loading/analyze.js";
import type { FileContent, ImportOptions } from "../loading/options.js";
import type { Plugin } from "../plugins/plugin.js";
import { FileRun } from "./file-run.js";
import { resultOf, type FileResult, type LintReport } from "./results.js";
import { runRules } from "./run-rules.js";

/** How a `Linter` works. */
export interface LinterOptions extends ConfigOptions, ImportOptions {
  /** Plugins whose rules and presets have no prefix. Their `recommended` preset is the default. */
  readonly builtIns?: readonly Plugin[];
  /** `check` runs only the rules about validity and unused things. The default is `lint`. */
  readonly mode?: "lint" | "check";
  /** Whether ignore files and `ignores` apply. They do by default. */
  readonly ignore?: boolean;
}

/**
 * Lints files with their configs and plugins. It reads each config and ignore file once in its life,
 * and WDL anew on each call. Its methods throw a `SetupError` for a fault of config or plugins.
 */
export class Linter {
  readonly #options: LinterOptions;
  readonly #cwd: string;
  readonly #configs: ConfigResolver;
  readonly #ignores: Ignores | undefined;

  constructor(options: LinterOptions = {}) {
    this.#options = options;
    this.#cwd = resolve(options.cwd ?? "");
    this.#configs = new ConfigResolver(this.#cwd, options, options.builtIns ?? []);
    this.#ignores = options.ignore === false ? undefined : new Ignores(this.#configs);
  }

  /** Lints files, folders and globs. */
  async lintFiles(patterns: readonly string[]): Promise<LintReport> {
    const { files, notices } = await findFiles(patterns, this.#cwd, this.#ignores);
    return { results: await this.#lint(files), notices };
  }

  /** Lints text as if it stood at `path`, whether that is ignored or not. */
  async lintText(text: FileContent["text"], path = "text.wdl"): Promise<FileResult> {
    const [result] = await this.#lint([{ path: resolve(this.#cwd, path), text }]);
    // There is one result for each file.
    return result as FileResult;
  }

  async isIgnored(path: string): Promise<boolean> {
    return (await this.#ignores?.sourceOf(resolve(this.#cwd, path), false)) !== undefined;
  }

  /** The settings of a file, which need not exist. */
  configFor(path: string): Promise<ResolvedConfig> {
    return this.#configs.configOf(resolve(this.#cwd, path));
  }

  /** The settings of the working directory, which govern a run as a whole. */
  settings(): Promise<Settings> {
    return this.#configs.settingsOf(this.#cwd);
  }

  async #lint(files: readonly (string | FileContent)[]): Promise<FileResult[]> {
    const configs: ResolvedConfig[] = [];
    for (const file of files)
      configs.push(await this.configFor(typeof file === "string" ? file : file.path));
    const models = await analyzeAll(files, this.#importOptions(configs));
    const onlyChecks = this.#options.mode === "check";
    const runs = models.flatMap((model, index) => {
      const config = configs[index];
      return config ? new FileRun(model, config, onlyChecks) : [];
    });
    await runRules(runs);
    return runs.map((run) => resultOf(run.model.path, run.model.source, run.findings()));
  }

  /** Imports are shared between files, so one config that says `offline` speaks for the run. */
  #importOptions(configs: readonly ResolvedConfig[]): ImportOptions {
    const { offline, importTimeout, cacheDirectory } = this.#options;
    return {
      offline: offline ?? configs.some(({ check }) => check.offline),
      importTimeout:
        importTimeout ?? configs.find(({ check }) => check.import_timeout)?.check.import_timeout,
      cacheDirectory,
    };
  }
}
