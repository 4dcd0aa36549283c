import { resolve } from "node:path";
import type { FileContent } from "../../language/loading/options.js";
import { ConfigResolver } from "../config/resolver.js";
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
  FoundFiles,
  LintReport,
} from "../contract/results.js";
import { findFiles } from "../discovery/find-files.js";
import { Ignores } from "../discovery/ignores.js";
import { extendApi } from "../plugins/shared-api.js";
import { Baselines } from "./baseline/baselines.js";
import type { LinterOptions } from "./options.js";
import type { RuleFilter } from "./rule-set.js";
import { Runner, type File } from "./runner.js";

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

  async lintFiles(patterns: readonly string[]): Promise<LintReport> {
    const { files, notices } = await this.findFiles(patterns);
    const { cache, fix } = this.#options;
    const results =
      cache && !fix
        ? await (await import("./caching/cached-run.js")).lintWithCache(this.#runner, files)
        : await this.#lint(files);
    const configs = new Set(await this.#runner.configsOf(files));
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
    const takesPart: RuleFilter = (rule) => !quick || !rule.finish;
    if (!fix)
      return (await this.#runner.run(files, takesPart, options)).runs.map((run) => run.result());
    const { fixFiles } = await import("./fixing/fix-files.js");
    const isFixable: RuleFilter = ({ meta }) => meta.fixable !== undefined;
    const outcomes = await fixFiles(
      files,
      fix,
      async (texts) => (await this.#runner.run(texts, isFixable, options)).runs,
    );
    const { runs } = await this.#runner.run(
      outcomes.map(({ file }) => file),
      takesPart,
      options,
    );
    return runs.map((run, index) => {
      const { fixed, notices = [] } = outcomes[index] ?? {};
      const result = run.result();
      return { ...result, fixed, notices: [...result.notices, ...notices] };
    });
  }
}

// Commands get a linter too, so its type is in the contract. This gives the class the same name.
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Linter extends LinterContract {}

/** Creates a linter that has only the plugins that it is given. */
export const Linter: { new (options?: LinterOptions): Linter; readonly prototype: Linter } = Host;
