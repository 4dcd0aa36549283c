import type { Config, Level, LinterOptions } from "@wdl-lint/core";
import { InvalidArgumentError, Option, type Command } from "commander";

/** The flags that every command takes. */
export interface GlobalFlags {
  readonly config?: readonly string[];
  readonly skipConfigSearch?: boolean;
  readonly plugin?: readonly string[];
  readonly color?: "auto" | "always" | "never";
  readonly reportMode?: "full" | "one-line";
}

/** The flags that choose rules and say what fails a run. */
export interface RuleFlags extends GlobalFlags {
  readonly rule?: Readonly<Record<string, Level>>;
  readonly except?: readonly string[];
  readonly off?: readonly string[];
  readonly warn?: readonly string[];
  readonly note?: readonly string[];
  readonly allLintRules?: boolean;
  readonly onlyLintTag?: readonly string[];
  readonly filterLintTag?: readonly string[];
  readonly runsOn?: readonly string[];
  readonly strict?: boolean;
  readonly denyWarnings?: boolean;
  readonly denyNotes?: boolean;
  readonly hideNotes?: boolean;
  readonly hideWarnings?: boolean;
  readonly offline?: boolean;
}

export function addGlobalFlags(command: Command): Command {
  return command
    .option(
      "-c, --config <file>",
      "a config file that overrides all others (repeatable; the last wins)",
      append,
    )
    .option("-s, --skip-config-search", "ignore all config files except those from --config")
    .option("--plugin <name>", "load a plugin, by its package or file (repeatable)", append)
    .addOption(
      new Option("--color <when>", "colour the output").choices(["auto", "always", "never"]),
    )
    .addOption(
      new Option(
        "-m, --report-mode <mode>",
        "show findings with code frames, or one per line",
      ).choices(["full", "one-line"]),
    );
}

export function addRuleFlags(command: Command): Command {
  return (
    command
      .optionsGroup("Rules:")
      .option(
        "--rule <name[=level]>",
        "turn a rule on, or set it to error, warning, note or off",
        addRule,
      )
      .option("-e, --except <rules>", "turn rules off", appendNames)
      .option("--off <rules>", "the same as --except", appendNames)
      // Sprocket's flags.
      .addOption(new Option("--warn <rules>").argParser(appendNames).hideHelp())
      .addOption(new Option("--note <rules>").argParser(appendNames).hideHelp())
      .option(
        "--all-lint-rules",
        "turn on every rule that is not turned off, except project-wide rules",
      )
      .option(
        "--only-lint-tag <tags>",
        "run only the lint rules with one of these tags",
        appendNames,
      )
      .option("--filter-lint-tag <tags>", "turn off the rules with one of these tags", appendNames)
      .option(
        "--runs-on <engines>",
        "report code that an engine rejects as errors: cromwell",
        appendEngines,
      )
      .option("--strict", "report code that only lenient engines accept as errors")
      .option("--offline", "do not download imports")
      .optionsGroup("Reporting:")
      .option("--deny-warnings", "fail on a warning")
      .option("--deny-notes", "fail on a note or a warning")
      .option("--hide-notes", "leave notes out of the report")
      .option("--hide-warnings", "leave warnings and notes out of the report")
  );
}

/** The flags as the highest layer of config. */
export function linterOptions(flags: RuleFlags): LinterOptions {
  const config: Config = {
    plugins: flags.plugin,
    runs_on: flags.runsOn,
    rules: levelsOf(flags),
    common: { color: flags.color, report_mode: flags.reportMode },
    check: {
      except: [...(flags.except ?? []), ...(flags.off ?? [])],
      all_lint_rules: flags.allLintRules,
      only_lint_tags: flags.onlyLintTag,
      filter_lint_tags: flags.filterLintTag,
      strict: flags.strict,
      deny_warnings: flags.denyWarnings,
      deny_notes: flags.denyNotes,
      hide_notes: flags.hideNotes,
      hide_warnings: flags.hideWarnings,
      offline: flags.offline,
    },
  };
  return { config, configFile: flags.config, skipConfigSearch: flags.skipConfigSearch };
}

export function levelsOf({ rule, warn = [], note = [] }: RuleFlags): Record<string, Level> {
  const entries = [
    ...warn.map((id) => [id, "warning"] as const),
    ...note.map((id) => [id, "note"] as const),
  ];
  return { ...Object.fromEntries(entries), ...rule };
}

export function parseCount(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

function append(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function appendNames(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...value.split(/[\s,]+/).filter((name) => name !== "")];
}

function appendEngines(value: string, earlier?: readonly string[]): string[] {
  if (appendNames(value).length === 0) throw new InvalidArgumentError("Name an engine.");
  return appendNames(value, earlier);
}

const LEVELS = new Map<string, Level>([
  ...(["error", "warning", "note", "on", "off"] as const).map((level) => [level, level] as const),
  // As in ESLint.
  ["warn", "warning"],
  ["0", "off"],
  ["1", "warning"],
  ["2", "error"],
]);

function addRule(value: string, earlier: RuleFlags["rule"] = {}): RuleFlags["rule"] {
  const [, name = "", given = "on"] = /^\s*([^\s=:]*)\s*(?:[=:]\s*(.*?)\s*)?$/.exec(value) ?? [];
  const level = LEVELS.get(given);
  if (!level || name === "") {
    throw new InvalidArgumentError(
      "Write a rule's name, alone or with =error, =warning, =note or =off.",
    );
  }
  return { ...earlier, [name]: level };
}
