import type { Preset } from "./config.js";
import type { DirectiveHandler } from "./directive.js";
import type { BackendEntry, Reporter, TargetEngine } from "./extensions.js";
import type { Command } from "./linter.js";
import type { Rule } from "./rule.js";

/** The default export of a plugin's module. */
export interface Plugin {
  readonly meta: {
    /** Without any `wdl-lint-plugin-`, this is the prefix of the plugin's rules and presets. */
    readonly name: string;
    readonly version?: string;
    /** The oldest version of the plugin API that the plugin works with. An older host refuses it. */
    readonly apiVersion?: number;
  };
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

/** Returns `plugin` unchanged. TypeScript checks its type. */
export function definePlugin(plugin: Plugin): Plugin {
  return plugin;
}
