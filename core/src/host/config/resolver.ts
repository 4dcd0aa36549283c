import { dirname } from "node:path";
import type { ResolvedConfig, Settings } from "../contract/linter.js";
import type { Plugin } from "../contract/plugin.js";
import { isRecord } from "../plugins/shape.js";
import { applySteps } from "./apply-steps.js";
import { deprecationNotices } from "./deprecations.js";
import { importMapOf } from "./import-map.js";
import type { Layer } from "./layer.js";
import { merge } from "./merge.js";
import { presetsIn } from "./presets.js";
import { planRules } from "./rule-plan.js";
import { enginesOf } from "./runs-on.js";
import { ConfigSources, type ConfigOptions } from "./sources.js";
import { buildStack, type ConfigStack } from "./stack.js";
import type { Step } from "./step.js";

/** The steps that set the rules, and the tests of the overrides among them. */
interface Plan {
  readonly steps: readonly Step[];
  readonly matchers: readonly NonNullable<Step["matches"]>[];
}

/** What the folders under one `.wdllintrc` share. */
interface Project {
  readonly stack: ConfigStack;
  readonly presets: readonly Layer[];
  readonly settings: Settings;
  plan?: Promise<Plan>;
  /** By which of the overrides match. */
  readonly configs: Map<string, ResolvedConfig>;
}

export class ConfigResolver {
  readonly #sources: ConfigSources;
  readonly #builtIns: readonly Plugin[];
  readonly #stacks = new Map<Layer | undefined, Promise<ConfigStack>>();
  readonly #projects = new Map<Layer | undefined, Promise<Project>>();

  constructor(cwd: string, options: ConfigOptions, builtIns: readonly Plugin[]) {
    this.#sources = new ConfigSources(cwd, options);
    this.#builtIns = builtIns;
  }

  get consulted(): ReadonlySet<string> {
    return this.#sources.consulted;
  }

  async settingsOf(directory: string): Promise<Settings> {
    return (await this.#project(directory)).settings;
  }

  /** Its names are not checked: above a project, `--config` may name what only the project defines. */
  async stackOf(directory: string): Promise<ConfigStack> {
    const nearest = await this.#sources.nearest(directory);
    let stack = this.#stacks.get(nearest);
    stack ??= this.#sources
      .around(nearest)
      .then((layers) => buildStack(this.#sources, layers, this.#builtIns));
    this.#stacks.set(nearest, stack);
    return stack;
  }

  /** The folder of the config file that applies to `directory`. */
  async homeOf(directory: string): Promise<string | undefined> {
    return (await this.#sources.nearest(directory))?.directory;
  }

  async configOf(path: string): Promise<ResolvedConfig> {
    const project = await this.#project(dirname(path));
    const plan = await (project.plan ??= planOf(project));
    const answers = plan.matchers.map((matches) => matches(path));
    const key = answers.join();
    let config = project.configs.get(key);
    if (!config) {
      const steps = plan.steps.filter(
        ({ matches }) => !matches || answers[plan.matchers.indexOf(matches)],
      );
      const { catalog, notices } = project.settings;
      const rules = applySteps(catalog, steps);
      config = {
        ...project.settings,
        notices: [...notices, ...deprecationNotices(catalog, rules)],
        rules,
        settings: steps.flatMap(({ settings }) => (settings ? [settings] : [])).reduce(merge, {}),
      };
      project.configs.set(key, config);
    }
    return config;
  }

  async #project(directory: string): Promise<Project> {
    const nearest = await this.#sources.nearest(directory);
    let project = this.#projects.get(nearest);
    if (!project) this.#projects.set(nearest, (project = this.#build(directory)));
    return project;
  }

  async #build(directory: string): Promise<Project> {
    const stack = await this.stackOf(directory);
    const presets = await presetsIn(stack);
    const { registry, layers, withheld, notices } = stack;
    const sources = layers.flatMap(({ origin }) => origin ?? []);
    const merged = (key: string): Readonly<Record<string, unknown>> =>
      layers
        .map(({ config }) => config[key])
        .filter(isRecord)
        .reduce(merge, {});
    const hasSections =
      sources.length > 0 ||
      [...registry.commands.keys()].some((name) => layers.some(({ config }) => config[name]));
    const sections = hasSections ? (await import("./sections.js")).mergeSections(stack) : {};
    const plugins = [...new Set(layers.flatMap(({ config }) => config.plugins ?? []))];
    const ignores = layers.flatMap(({ config }) => config.ignores ?? []);
    const settings = {
      sources,
      plugins,
      ignores,
      runsOn: enginesOf(registry, layers),
      inputs: Object.fromEntries(
        layers.flatMap(({ config }) => Object.entries(config.inputs ?? {})),
      ),
      importMap: importMapOf(layers),
      withheld,
      notices,
      catalog: registry,
      common: merged("common"),
      check: merged("check"),
      sections,
    };
    return { stack, presets, settings, configs: new Map() };
  }
}

async function planOf({ stack, presets, settings }: Project): Promise<Plan> {
  const steps = await planRules(stack, presets, settings.runsOn);
  return { steps, matchers: [...new Set(steps.flatMap(({ matches }) => matches ?? []))] };
}
