import type { AnalysisOptions } from "../../language/loading/analyze.js";
import type { FileContent } from "../../language/loading/options.js";
import type { Model } from "../../language/model/model.js";
import type { CheckSettings, CommonSettings, Preset } from "./config.js";
import type { DirectiveHandler } from "./directive.js";
import type { BackendEntry, CommandOutput, Reporter, TargetEngine } from "./extensions.js";
import type {
  BaselineOptions,
  BaselineOutcome,
  FileResult,
  FixKind,
  FoundFiles,
  LintReport,
  Severity,
} from "./results.js";
import type { Rule } from "./rule.js";
import type { Schema } from "./schema.js";

// These types refer to each other: a command gets a linter, whose settings list the commands.

/**
 * Lints files with their configs and plugins. It reads each config and ignore file only once, and
 * reads WDL files again on each call. Its methods throw a `SetupError` if a config or plugin is broken.
 */
export interface Linter {
  /**
   * The config, plugin, ignore and baseline files that it has read or looked for so far, even in a call that
   * failed. When one of them changes, only a new linter sees that.
   */
  readonly setupFiles: string[];
  /** False with `skipConfigSearch`. A command should then look for no config of its own either. */
  readonly searchesConfigs: boolean;
  /** Lints files, folders and globs, with the inputs files and `.dockstore.yml` that belong to them. */
  lintFiles(patterns: readonly string[], options?: FilesOptions): Promise<LintReport>;
  /** Lints text as if it were the file at `path`, even if that path is ignored. */
  lintText(text: FileContent["text"], path?: string, options?: TextOptions): Promise<FileResult>;
  /** Removes the findings that a baseline accepts. `lintFiles` and `lintText` apply no baseline. */
  applyBaseline(results: readonly FileResult[], options?: BaselineOptions): BaselineOutcome;
  /** The models of WDL files. Each is analyzed with the settings of its config, and no rule runs. */
  analyzeFiles(
    files: readonly (string | FileContent)[],
    options?: { readonly offline?: boolean },
  ): Promise<Model[]>;
  /** The inputs files that the config or `.dockstore.yml` lists for some WDL files, as absolute paths. */
  findInputs(wdlFiles: readonly string[]): Promise<{ path: string; workflow: string }[]>;
  /** The folder of a file's project: its git repository, its config's folder, or the working directory. */
  projectOf(path: string): Promise<string>;
  /** The WDL files that `lintFiles` would lint, as absolute paths. */
  findFiles(patterns: readonly string[]): Promise<FoundFiles>;
  isIgnored(path: string): Promise<boolean>;
  /** The settings of a file, which need not exist. */
  configFor(path: string): Promise<ResolvedConfig>;
  /** The settings of the working directory, which apply to a run as a whole. */
  settings(): Promise<Settings>;
}

/** Inputs files for `lintFiles`, whose patterns must then match one WDL file. */
export interface FilesOptions {
  readonly inputs?: readonly string[];
  /** The task or workflow that they are for. By default, their keys or the WDL file decide. */
  readonly target?: string;
}

/** What an editor needs of `lintText`. */
export interface TextOptions extends Pick<AnalysisOptions, "unsavedText"> {
  /** Apply the safe fixes, or the unsafe ones too. The default is the linter's own option. */
  readonly fix?: FixKind;
  /** Wait for nothing: fetch no import, and hear no rule that has a `finish`, such as ShellCheck. */
  readonly quick?: boolean;
}

/** The settings of a folder, merged over all sources. */
export interface Settings {
  /** The config files in use, lowest priority first. */
  readonly sources: readonly string[];
  /** The `plugins` and `ignores` of all of them, as written there. */
  readonly plugins: readonly string[];
  readonly ignores: readonly string[];
  /** The `inputs` of all of them, as written there. */
  readonly inputs: Readonly<Record<string, string>>;
  /** The `import_map` of all of them, with absolute folders. */
  readonly importMap: Readonly<Record<string, string>>;
  /** The engines that any of them names in `runs_on`. */
  readonly runsOn: readonly string[];
  /** The JavaScript configs and plugins that were not loaded, since `trusted` is false. */
  readonly withheld: readonly string[];
  /** Problems in the configs and plugins that do not stop a run, such as an unknown key in `meta`. */
  readonly notices: readonly string[];
  readonly catalog: Catalog;
  readonly common: CommonSettings;
  readonly check: CheckSettings;
  /** The sections of commands, by name. */
  readonly sections: Readonly<Record<string, Readonly<Record<string, unknown>>>>;
}

/** The settings of one file. */
export interface ResolvedConfig extends Settings {
  /** Every rule of the catalog, with the defaults of its options filled in. */
  readonly rules: ReadonlyMap<string, ResolvedRule>;
  /** The `settings` of all sources, merged. */
  readonly settings: Readonly<Record<string, unknown>>;
}

/** How one rule runs on a file. */
export interface ResolvedRule {
  readonly severity: Severity | "off";
  /** The messages that have their own severity, from an alias or from `meta.severities`. */
  readonly messages: Readonly<Record<string, Severity | "off">>;
  readonly options: Readonly<Record<string, unknown>>;
}

/** All that the plugins in use define, by the names under which users know it. */
export interface Catalog {
  readonly rules: ReadonlyMap<string, Rule>;
  readonly tags: ReadonlyMap<string, string>;
  readonly directives: ReadonlyMap<string, DirectiveHandler>;
  readonly configs: ReadonlyMap<string, Preset>;
  readonly runsOn: ReadonlyMap<string, TargetEngine>;
  readonly reporters: ReadonlyMap<string, Reporter>;
  readonly commands: ReadonlyMap<string, Command>;
  readonly backends: ReadonlyMap<string, BackendEntry>;
  /** What each rule's id and alias stands for. */
  readonly ruleNames: ReadonlyMap<string, readonly RulePart[]>;
  /** The `meta.name` of the plugin that defines a name. */
  pluginOf(section: Section, name: string): string | undefined;
}

/** A rule, or just some of its messages. */
export interface RulePart {
  readonly id: string;
  readonly messageIds?: readonly string[];
}

/** The keys of a plugin that define something. */
export type Section = Exclude<keyof Catalog, "ruleNames" | "pluginOf">;

/** A subcommand. It is declared here, so that its code is loaded only when it is called. */
export interface Command {
  readonly description: string;
  /** Each argument as help shows it, such as `<file>` or `[inputs...]`, with its description. */
  readonly arguments?: Readonly<Record<string, string>>;
  /**
   * Each option as help shows it, such as `-o, --output <folder>`, with its description. One whose
   * value has dots, as in `--tag <name...>`, takes one value each time it is given, and gives a list.
   */
  readonly options?: Readonly<Record<string, string>>;
  /** The schema of the config's section of the command's name. */
  readonly config?: Schema;
  load(): Promise<{ readonly default: CommandHandler }>;
}

/** Runs a command, and gives its exit status. Nothing means 0. */
export type CommandHandler = (context: CommandContext) => Promise<number | void> | number | void;

/** What a command is called with. */
export interface CommandContext {
  readonly arguments: readonly string[];
  /** The options that were given, by their long names in camel case. */
  readonly options: Readonly<Record<string, unknown>>;
  /** The command's section of the config, merged over all sources. */
  readonly config: Readonly<Record<string, unknown>>;
  /** A linter with the user's config and plugins. */
  readonly linter: Linter;
  readonly cwd: string;
  readonly output: CommandOutput;
}
