import type { Severity } from "./results.js";

/** `on` stands for the rule's own severity. */
export type Level = Severity | "on" | "off";

/** A rule's level, with or without options. */
export type RuleSetting = Level | readonly [Level, Readonly<Record<string, unknown>>?];

/** Which rules run, and how. A rule's own setting wins over that of its tags. */
export interface RuleSettings {
  readonly rules?: Readonly<Record<string, RuleSetting>>;
  readonly tags?: Readonly<Record<string, Level>>;
}

/** Settings for the files that match a glob, counted from the config's folder. */
export interface Override extends RuleSettings {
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
export interface Config extends Preset {
  readonly plugins?: readonly string[];
  /** The engines that run the workflows, such as `cromwell`. */
  readonly runs_on?: readonly string[];
  readonly ignores?: readonly string[];
  readonly common?: CommonSettings;
  readonly check?: CheckSettings;
  readonly [section: string]: unknown;
}
