import { dirname, resolve } from "node:path";
import { ConfigResolver } from "../config/resolver.js";
import { rejectingRules } from "../config/runs-on.js";
import type { ConfigOptions } from "../config/sources.js";
import type {
  Linter as LinterContract,
  ResolvedConfig,
  Settings,
  TextOptions,
} from "../contract/linter.js";
import type {
  BaselineOptions,
  BaselineOutcome,
  FileResult,
  FixKind,
  FoundFiles,
  LintReport,
} from "../contract/results.js";
import { findFiles } from "../discovery/find-files.js";
import { Ignores } from "../discovery/ignores.js";
import { analyzeAll } from "../../language/loading/analyze.js";
import type { FileContent, ImportOptions } from "../../language/loading/options.js";
import type { Model } from "../../language/model/model.js";
import type { Plugin } from "../contract/plugin.js";
import { developmentVersion, type Version } from "../../language/syntax/versions.js";
import { Baselines } from "./baseline/baselines.js";
import { FileRun } from "./file-run.js";
import { ruleSetOf, type RuleFilter } from "./rule-set.js";
import { runRules } from "./run-rules.js";

/** How a `Linter` works. */
export interface LinterOptions extends ConfigOptions, ImportOptions {
  /** Plugins whose rules and presets have no prefix. Their `recommended` preset is the default. */
  readonly builtIns?: readonly Plugin[];
  /** `check` runs only the rules about validity and unused things. The default is `lint`. */
  readonly mode?: "lint" | "check";
  /** Whether ignore files and `ignores` apply. They do by default. */
  readonly ignore?: boolean;
  /** Apply the safe fixes, or the unsafe ones too. The results then are for the fixed text. */
  readonly fix?: FixKind;
  /** Let `lintFiles` reuse the results of files for which nothing has changed, unless it fixes. */
  readonly cache?: boolean;
}

type File = string | FileContent;

class Host implements Linter {
  readonly #options: LinterOptions;
  readonly #cwd: string;
  readonly #configs: ConfigResolver;
  readonly #ignores: Ignores | undefined;
  readonly #baselines: Baselines;

  constructor(options: LinterOptions = {}) {
    this.#options = options;
    this.#cwd = resolve(options.cwd ?? "");
    this.#configs = new ConfigResolver(this.#cwd, options, options.builtIns ?? []);
    this.#ignores = options.ignore === false ? undefined : new Ignores(this.#configs);
    this.#baselines = new Baselines(this.#cwd);
  }

  get setupFiles(): string[] {
    return [
      ...this.#configs.consulted,
      ...(this.#ignores?.consulted ?? []),
      ...this.#baselines.consulted,
    ];
  }

  get searchesConfigs(): boolean {
    return !this.#options.skipConfigSearch;
  }

  async lintFiles(patterns: readonly string[]): Promise<LintReport> {
    const { files, notices } = await this.findFiles(patterns);
    const { cache, fix } = this.#options;
    const results = await (cache && !fix ? this.#lintWithCache(files) : this.#lint(files));
    const reasons = [...new Set(results.flatMap((result) => result.notices))];
    return {
      results,
      notices: [...notices, ...reasons.map((message) => ({ message, isFailure: false }))],
    };
  }

  async lintText(
    text: FileContent["text"],
    path = "text.wdl",
    options: TextOptions = {},
  ): Promise<FileResult> {
    const [result] = await this.#lint([{ path: resolve(this.#cwd, path), text }], options);
    // There is one result for each file.
    return result as FileResult;
  }

  applyBaseline(results: readonly FileResult[], options: BaselineOptions = {}): BaselineOutcome {
    return this.#baselines.apply(results, options);
  }

  findFiles(patterns: readonly string[]): Promise<FoundFiles> {
    return findFiles(patterns, this.#cwd, this.#ignores);
  }

  async isIgnored(path: string): Promise<boolean> {
    return (await this.#ignores?.sourceOf(resolve(this.#cwd, path), false)) !== undefined;
  }

  configFor(path: string): Promise<ResolvedConfig> {
    return this.#configs.configOf(resolve(this.#cwd, path));
  }

  settings(): Promise<Settings> {
    return this.#configs.settingsOf(this.#cwd);
  }

  async #lint(files: readonly File[], options: TextOptions = {}): Promise<FileResult[]> {
    const { fix = this.#options.fix, quick } = options;
    const isHeard: RuleFilter = (rule) => !quick || !rule.finish;
    if (!fix) return (await this.#run(files, isHeard, options)).map((run) => run.result());
    const { fixFiles } = await import("./fixing/fix-files.js");
    const outcomes = await fixFiles(files, fix, (texts) =>
      this.#run(texts, ({ meta }) => meta.fixable !== undefined, options),
    );
    const runs = await this.#run(
      outcomes.map(({ file }) => file),
      isHeard,
      options,
    );
    return runs.map((run, index) => {
      const { fixed, notices = [] } = outcomes[index] ?? {};
      const result = run.result();
      return { ...result, fixed, notices: [...result.notices, ...notices] };
    });
  }

  async #lintWithCache(files: readonly string[]): Promise<FileResult[]> {
    const { ResultCache } = await import("./caching/result-cache.js");
    const { fingerprintOf } = await import("./caching/fingerprint.js");
    const configs = await this.#configsOf(files);
    const cache = await ResultCache.open(this.#cwd, this.#importOptions(configs));
    const fingerprints = new Map<ResolvedConfig, string | undefined>();
    const results = new Map<string, FileResult>();
    for (const file of files) {
      const config = await this.configFor(file);
      if (!fingerprints.has(config)) {
        const { registry } = await this.#configs.stackOf(dirname(file));
        fingerprints.set(config, fingerprintOf(config, registry.modules, this.#isInMode));
      }
      const result = await cache.find(file, fingerprints.get(config) ?? "");
      if (result) results.set(file, result);
    }
    for (const run of await this.#run(files.filter((file) => !results.has(file)))) {
      const result = run.result();
      const fingerprint = fingerprints.get(run.config);
      if (fingerprint !== undefined) cache.keep(run.model, fingerprint, result);
      results.set(result.filePath, result);
    }
    await cache.save();
    return files.flatMap((file) => results.get(file) ?? []);
  }

  async #run(
    files: readonly File[],
    filter: RuleFilter = () => true,
    options: TextOptions = {},
  ): Promise<FileRun[]> {
    const configs = await this.#configsOf(files);
    const models = await this.#analyze(files, configs, options);
    const takesPart: RuleFilter = (...rule) => filter(...rule) && this.#isInMode(...rule);
    const sets = new Map([...new Set(configs)].map((each) => [each, ruleSetOf(each, takesPart)]));
    const runs = models.flatMap((model, index) => {
      const set = configs[index] && sets.get(configs[index]);
      return set ? new FileRun(model, set) : [];
    });
    await runRules(runs, this.#options.onProgress);
    return runs;
  }

  /** Files for different engines are analyzed apart, because they read `development` differently. */
  async #analyze(
    files: readonly File[],
    configs: readonly ResolvedConfig[],
    { quick, unsavedText }: TextOptions,
  ): Promise<Model[]> {
    const options = {
      ...this.#importOptions(configs),
      ...(quick && { offline: true }),
      unsavedText,
    };
    const readings = configs.map(({ runsOn }) => developmentVersion(runsOn));
    const groups = new Map<Version, Model[]>();
    for (const reading of new Set(readings)) {
      const group = files.filter((_, index) => readings[index] === reading);
      const runsOn = configs[readings.indexOf(reading)]?.runsOn;
      groups.set(reading, (await analyzeAll(group, { ...options, runsOn })).reverse());
    }
    return readings.flatMap((reading) => groups.get(reading)?.pop() ?? []);
  }

  /** `check` also runs a rule that the caller names, and those for what an engine rejects. */
  readonly #isInMode: RuleFilter = ({ meta }, id, { catalog, runsOn }) => {
    const { mode, config } = this.#options;
    const named = Object.keys(config?.rules ?? {});
    return (
      mode !== "check" ||
      !!meta.check ||
      rejectingRules(catalog, runsOn).has(id) ||
      named.some((name) => name.toLowerCase() === id.toLowerCase())
    );
  };

  async #configsOf(files: readonly File[]): Promise<ResolvedConfig[]> {
    const configs: ResolvedConfig[] = [];
    for (const file of files)
      configs.push(await this.configFor(typeof file === "string" ? file : file.path));
    return configs;
  }

  /** Imports are shared between files, so one config that says `offline` speaks for the run. */
  #importOptions(configs: readonly ResolvedConfig[]): ImportOptions {
    const { offline, importTimeout, cacheDirectory, onProgress } = this.#options;
    return {
      offline: offline ?? configs.some(({ check }) => check.offline),
      importTimeout:
        importTimeout ?? configs.find(({ check }) => check.import_timeout)?.check.import_timeout,
      cacheDirectory,
      onProgress,
    };
  }
}

// Commands get a linter too, so its type is in the contract. This gives the class the same name.
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Linter extends LinterContract {}

/** Creates a linter that has only the plugins that it is given. */
export const Linter: { new (options?: LinterOptions): Linter; readonly prototype: Linter } = Host;
