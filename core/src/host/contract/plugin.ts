import type { Preset } from "./config.js";
import type { Linter } from "../linter/linter.js";
import type { FileResult } from "./results.js";
import type { Model } from "../../language/model/model.js";
import type { Range } from "../../text/range.js";
import type { DirectiveHandler } from "./directive.js";
import type { Rule } from "./rule.js";
import type { Schema } from "./schema.js";

/** The default export of a plugin's module. */
export interface Plugin {
  /** Less any `wdl-lint-plugin-`, the name is the prefix of the plugin's rules and presets. */
  readonly meta: { readonly name: string; readonly version?: string };
  readonly rules?: Readonly<Record<string, Rule>>;
  /** New tags, each with a line that says what its rules have in common. */
  readonly tags?: Readonly<Record<string, string>>;
  readonly directives?: Readonly<Record<string, DirectiveHandler>>;
  readonly configs?: Readonly<Record<string, Preset>>;
  /** Engines that `runs_on` can name. */
  readonly runsOn?: Readonly<Record<string, TargetEngine>>;
  readonly reporters?: Readonly<Record<string, Reporter>>;
  /** A name of two words, such as `runs list`, is one command of a group. */
  readonly commands?: Readonly<Record<string, Command>>;
  /** Types of back end for the engine, by the names that `--backend` takes. */
  readonly backends?: Readonly<Record<string, BackendEntry>>;
}

/** What it means that the workflows run on an engine. The lists hold rule ids. */
export interface TargetEngine {
  /** The engine's name in messages. */
  readonly title: string;
  /**
   * The rules that report what the engine rejects. With `runs_on` they are errors, and they run in
   * `check` and on imports too. With or without it, no fix may add a finding of one of them.
   */
  readonly rejects: readonly string[];
  /** The rules that report only what the engine runs. With `runs_on` they are notes. */
  readonly tolerates?: readonly string[];
}

/** A place where the engine can run tasks. Its code is loaded only when it is chosen. */
export interface BackendEntry {
  readonly description: string;
  /** The default export is a `BackendFactory`, as `@wdl-lint/engine` declares it. */
  load(): Promise<{ readonly default: unknown }>;
}

/** Gives `plugin` back, checked against the type. */
export function definePlugin(plugin: Plugin): Plugin {
  return plugin;
}

/** An output format: it turns the results into the text that is printed. */
export type Reporter = (
  results: readonly FileResult[],
  context: ReporterContext,
) => string | Promise<string>;

/** How the user wants the report. */
export interface ReporterContext {
  /** The folder from which paths are shown. */
  readonly cwd: string;
  readonly color: boolean;
  readonly reportMode: "full" | "one-line";
  /** The rules of every plugin in use, by id. */
  readonly rules: ReadonlyMap<string, Rule>;
}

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

/** A command's way to the user. */
export interface CommandOutput {
  /** Writes results to standard output, as they are. */
  readonly print: (text: string) => void;
  /** Writes a line or more to standard error, without anything that a terminal would obey. */
  readonly log: (text: string) => void;
  /** Shows faults of a WDL file on standard error, as `check` shows them. */
  readonly showErrors: (
    file: Pick<Model, "path" | "source">,
    errors: readonly (Range & { readonly code: string; readonly message: string })[],
  ) => Promise<void>;
}
