import type { Severity } from "./results.js";

/** `on` stands for the rule's own severity. */
export type Level = Severity | "on" | "off";

/** A rule's level, with or without options. */
export type RuleSetting<Spelling = Level> =
  Spelling | readonly [Spelling, Readonly<Record<string, unknown>>?];

/** A config can also use ESLint's levels: `warn` and 1 mean `warning`, 0 means `off`, and 2 means `error`. */
type AnyLevel = Level | "warn" | 0 | 1 | 2;

/** Which rules run, and how. A rule's own setting overrides that of its tags. */
export interface RuleSettings<Spelling = Level> {
  readonly rules?: Readonly<Record<string, RuleSetting<Spelling>>>;
  readonly tags?: Readonly<Record<string, Spelling>>;
  /** Values that all rules can read, in `context.settings`. */
  readonly settings?: Readonly<Record<string, unknown>>;
}

/** Settings for the files that match a glob, which is relative to the config's folder. */
export interface Override<Spelling = Level> extends RuleSettings<Spelling> {
  readonly files: readonly string[];
}

/** What a plugin offers for `extends`. */
export interface Preset extends RuleSettings {
  readonly extends?: readonly string[];
  readonly overrides?: readonly Override[];
}

/** The `common` section. Its keys are spelt as in `sprocket.toml`. */
export interface CommonSettings {
  readonly color?: "auto" | "always" | "never";
  readonly report_mode?: "full" | "one-line";
}

/** The `check` section. Its keys are spelt as in `sprocket.toml`. */
export interface CheckSettings {
  readonly except?: readonly string[];
  readonly all_lint_rules?: boolean;
  readonly only_lint_tags?: readonly string[];
  readonly filter_lint_tags?: readonly string[];
  readonly deny_warnings?: boolean;
  readonly deny_notes?: boolean;
  readonly hide_notes?: boolean;
  readonly hide_warnings?: boolean;
  readonly strict?: boolean;
  readonly offline?: boolean;
  readonly import_timeout?: number;
  /** Options by their names alone, for whichever rules have them. */
  readonly lint?: Readonly<Record<string, unknown>>;
}

/** The content of a `.wdllintrc`. Any other key is the section of a command. */
export interface Config extends RuleSettings<AnyLevel> {
  /** Presets, config files, and packages that export a config. */
  readonly extends?: string | readonly string[];
  readonly overrides?: readonly Override<AnyLevel>[];
  readonly plugins?: readonly string[];
  /** The engines that run the workflows, such as `cromwell`. */
  readonly runs_on?: readonly string[];
  /** For each glob of inputs files, the WDL file that they are for. */
  readonly inputs?: Readonly<Record<string, string>>;
  /** For each URL prefix, the folder from which its imports are read. */
  readonly import_map?: Readonly<Record<string, string>>;
  readonly ignores?: readonly string[];
  readonly common?: CommonSettings;
  readonly check?: CheckSettings;
  readonly [section: string]: unknown;
}
