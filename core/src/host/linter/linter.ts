import { resolve } from "node:path";
import type { FileContent } from "../../language/loading/options.js";
import type { Model } from "../../language/model/model.js";
import { ConfigResolver } from "../config/resolver.js";
import type {
  FilesOptions,
  Linter as LinterContract,
  ResolvedConfig,
  Settings,
  TextOptions,
} from "../contract/linter.js";
import type {
  BaselineOptions,
  BaselineOutcome,
  FileResult,
  FoundFiles,
  LintReport,
} from "../contract/results.js";
import { findFiles } from "../discovery/find-files.js";
import { Ignores } from "../discovery/ignores.js";
import { extendApi } from "../plugins/shared-api.js";
import { Baselines } from "./baseline/baselines.js";
import { inputsOf, selectFiles } from "./data/select.js";
import type { FileRun } from "./file-run.js";
import type { LinterOptions } from "./options.js";
import type { RuleFilter } from "./rule-set.js";
import { Runner, type File, type Linted } from "./runner.js";

class Host implements Linter {
  readonly #options: LinterOptions;
  readonly #cwd: string;
  readonly #configs: ConfigResolver;
  readonly #ignores: Ignores | undefined;
  readonly #runner: Runner;
  readonly #baselines: Baselines;

  constructor(options: LinterOptions = {}) {
    if (options.extraExports) extendApi(options.extraExports);
    this.#options = options;
    this.#cwd = resolve(options.cwd ?? "");
    this.#configs = new ConfigResolver(this.#cwd, options, options.builtIns ?? []);
    this.#ignores = options.ignore === false ? undefined : new Ignores(this.#configs);
    this.#runner = new Runner(this.#cwd, this.#configs, this.#ignores, options);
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

  async lintFiles(patterns: readonly string[], options: FilesOptions = {}): Promise<LintReport> {
    const runner = this.#runner;
    const { files, notices, data } = await selectFiles(runner, patterns, options);
    const { cache, fix } = this.#options;
    const { results, models } =
      cache && !fix
        ? await (await import("./caching/cached-run.js")).lintWithCache(runner, files)
        : await this.#lint(files);
    if (data) {
      const { lintDataFiles } = await import("./data/lint-data.js");
      results.push(...(await lintDataFiles(runner, data, files, models, options.target)));
      results.sort((a, b) => (a.filePath < b.filePath ? -1 : 1));
    }
    const configs = new Set(await runner.configsOf(files));
    const reasons = [...new Set([...configs, ...results].flatMap((each) => each.notices))];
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
    const { results } = await this.#lint([{ path: resolve(this.#cwd, path), text }], options);
    // There is one result for each file.
    return results[0] as FileResult;
  }

  applyBaseline(results: readonly FileResult[], options: BaselineOptions = {}): BaselineOutcome {
    return this.#baselines.apply(results, options);
  }

  async analyzeFiles(
    given: readonly File[],
    { offline }: { offline?: boolean } = {},
  ): Promise<Model[]> {
    const files = given.map((file) =>
      typeof file === "string"
        ? resolve(this.#cwd, file)
        : { ...file, path: resolve(this.#cwd, file.path) },
    );
    return this.#runner.analyze(files, await this.#runner.configsOf(files), { quick: offline });
  }

  findInputs(wdlFiles: readonly string[]): Promise<{ path: string; workflow: string }[]> {
    return inputsOf(
      this.#runner,
      wdlFiles.map((path) => resolve(this.#cwd, path)),
    );
  }

  projectOf(path: string): Promise<string> {
    return this.#runner.newProjects().rootOf(resolve(this.#cwd, path));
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

  async #lint(files: readonly File[], options: TextOptions = {}): Promise<Linted> {
    const { fix = this.#options.fix, quick } = options;
    const takesPart: RuleFilter = (rule) => !quick || !rule.finish;
    const isFixable: RuleFilter = ({ meta }) => meta.fixable !== undefined;
    const runOn = async (texts: readonly File[]): Promise<FileRun[]> =>
      (await this.#runner.run(texts, isFixable, options)).runs;
    const outcomes =
      fix && (await (await import("./fixing/fix-files.js")).fixFiles(files, fix, runOn));
    const { runs } = await this.#runner.run(
      outcomes?.map(({ file }) => file) ?? files,
      takesPart,
      options,
    );
    const results = runs.map((run, index) => {
      const [result, outcome] = [run.result(), outcomes?.[index]];
      return outcome
        ? { ...result, fixed: outcome.fixed, notices: [...result.notices, ...outcome.notices] }
        : result;
    });
    return { results, models: runs.map(({ model }) => model) };
  }
}

// Commands get a linter too, so its type is in the contract. This gives the class the same name.
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Linter extends LinterContract {}

/** Creates a linter that has only the plugins that it is given. */
export const Linter: { new (options?: LinterOptions): Linter; readonly prototype: Linter } = Host;
