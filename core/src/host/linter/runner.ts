import { analyzeAll } from "../../language/loading/analyze.js";
import type { FileContent, ImportOptions } from "../../language/loading/options.js";
import type { Model } from "../../language/model/model.js";
import { developmentVersion } from "../../language/syntax/versions.js";
import type { ConfigResolver } from "../config/resolver.js";
import { rejectingRules } from "../config/runs-on.js";
import type { ResolvedConfig, TextOptions } from "../contract/linter.js";
import type { FileResult } from "../contract/results.js";
import type { Ignores } from "../discovery/ignores.js";
import { Projects } from "../discovery/projects.js";
import { FileRun } from "./file-run.js";
import type { LinterOptions } from "./options.js";
import type { Project } from "./project.js";
import { needsProject, ruleSetOf, type RuleFilter, type RuleSet } from "./rule-set.js";
import { runRules } from "./run-rules.js";
import { RuleTimer } from "./timing.js";

export type File = string | FileContent;

/** The outcome of running the rules once. */
export interface Pass {
  /** One for each file, in the order of the files. */
  readonly runs: FileRun[];
  /** The projects that rules have asked for, by their roots. */
  readonly projects: ReadonlyMap<string, Project>;
}

/** The results of some WDL files, and the models of those that had to be analyzed. */
export interface Linted {
  readonly results: FileResult[];
  readonly models: Model[];
}

/** Analyzes files, each with its own config, and runs the rules on them. */
export class Runner {
  readonly #options: LinterOptions;
  readonly #timer: RuleTimer | undefined;

  constructor(
    readonly cwd: string,
    readonly configs: ConfigResolver,
    readonly ignores: Ignores | undefined,
    options: LinterOptions,
  ) {
    this.#options = options;
    this.#timer = options.onRuleTime && new RuleTimer(options.onRuleTime);
  }

  async run(
    files: readonly File[],
    filter: RuleFilter = () => true,
    options: TextOptions = {},
  ): Promise<Pass> {
    const configs = await this.configsOf(files);
    const setOf = new Map(
      [...new Set(configs)].map((each) => [each, this.ruleSetOf(each, filter)]),
    );
    const sets = configs.flatMap((config) => setOf.get(config) ?? []);
    const paths = files.map(pathOf);
    const { roots, members } = await this.#findProjects(paths, sets);
    const linted = new Set(paths);
    const others = [...new Set([...members.values()].flat())].filter((path) => !linted.has(path));
    const allConfigs = [...configs, ...(await this.configsOf(others))];
    const models = await this.analyze([...files, ...others], allConfigs, options);

    const analyzed = new Map(
      models.flatMap((model, index) => {
        const config = allConfigs[index];
        return config ? [[model.path, { model, config }] as const] : [];
      }),
    );
    const projects = new Map(
      [...members].map(([root, all]) => [root, all.flatMap((path) => analyzed.get(path) ?? [])]),
    );
    const projectOf = new Map<FileRun, Project>();
    const runs = sets.flatMap((set, index) => {
      const model = models[index];
      if (!model) return [];
      const run = new FileRun(model, set);
      const project = projects.get(roots.get(model.path) ?? "");
      if (project) projectOf.set(run, project);
      return run;
    });
    await runRules(runs, projectOf, this.#options.onProgress);
    return { runs, projects };
  }

  /** Files come and go, so each run needs a new one. */
  newProjects(): Projects {
    return new Projects(this.cwd, this.configs, this.ignores);
  }

  /** The root of each file whose rules need its project, and the files below each of those roots. */
  async #findProjects(
    paths: readonly string[],
    sets: readonly RuleSet[],
  ): Promise<{ roots: Map<string, string>; members: Map<string, string[]> }> {
    const needy = new Set(
      [...new Set(sets)].filter(({ rules }) => rules.some(({ rule }) => needsProject(rule))),
    );
    const projects = this.newProjects();
    const roots = new Map<string, string>();
    const found = new Map<string, Set<string>>();
    for (const [index, set] of sets.entries()) {
      const path = paths[index];
      if (path === undefined || !needy.has(set)) continue;
      const root = await projects.rootOf(path);
      roots.set(path, root);
      // A text from an editor may not be saved yet.
      found.set(root, (found.get(root) ?? new Set(await projects.filesIn(root))).add(path));
    }
    return { roots, members: new Map([...found].map(([root, all]) => [root, [...all].sort()])) };
  }

  /** Files are analyzed apart if they read `development` differently, or have different import maps. */
  async analyze(
    files: readonly File[],
    configs: readonly ResolvedConfig[],
    { quick, unsavedText }: TextOptions,
  ): Promise<Model[]> {
    const options = {
      ...this.importOptions(configs),
      ...(quick && { offline: true }),
      unsavedText,
    };
    const keys = configs.map(
      ({ runsOn, importMap }) => developmentVersion(runsOn) + JSON.stringify(importMap),
    );
    const groups = new Map<string, Model[]>();
    for (const key of new Set(keys)) {
      const group = files.filter((_, index) => keys[index] === key);
      const { runsOn, importMap } = configs[keys.indexOf(key)] ?? {};
      const settings = { runsOn, importMap: { ...importMap, ...this.#options.importMap } };
      groups.set(key, (await analyzeAll(group, { ...options, ...settings })).reverse());
    }
    return keys.flatMap((key) => groups.get(key)?.pop() ?? []);
  }

  /** The rules that are on in a config, take part in this kind of run, and pass `filter`. */
  ruleSetOf(config: ResolvedConfig, filter: RuleFilter): RuleSet {
    return ruleSetOf(config, (...rule) => filter(...rule) && this.isInMode(...rule), this.#timer);
  }

  /** `check` also runs a rule that the caller names, and those for what an engine rejects. */
  readonly isInMode: RuleFilter = ({ meta }, id, { catalog, runsOn }) => {
    const { mode, config } = this.#options;
    const named = Object.keys(config?.rules ?? {});
    return (
      mode !== "check" ||
      !!meta.check ||
      rejectingRules(catalog, runsOn).has(id) ||
      named.some((name) => name.toLowerCase() === id.toLowerCase())
    );
  };

  async configsOf(files: readonly File[]): Promise<ResolvedConfig[]> {
    const configs: ResolvedConfig[] = [];
    for (const file of files) configs.push(await this.configs.configOf(pathOf(file)));
    return configs;
  }

  /** Imports are shared between files, so `offline` in one config applies to the whole run. */
  importOptions(configs: readonly ResolvedConfig[]): ImportOptions {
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

function pathOf(file: File): string {
  return typeof file === "string" ? file : file.path;
}
