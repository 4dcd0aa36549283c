import type { ImportOptions } from "../../language/loading/options.js";
import type { ConfigOptions } from "../config/sources.js";
import type { Plugin } from "../contract/plugin.js";
import type { FixKind } from "../contract/results.js";

/** How a `Linter` works. */
export interface LinterOptions extends ConfigOptions, ImportOptions {
  /** Plugins whose rules and presets have no prefix. Their `recommended` preset is the default. */
  readonly builtIns?: readonly Plugin[];
  /** `check` runs only the rules about validity and unused things. The default is `lint`. */
  readonly mode?: "lint" | "check";
  /** Whether ignore files and `ignores` apply. They do by default. */
  readonly ignore?: boolean;
  /** Apply the safe fixes, or the unsafe ones too. The results then are for the fixed text. */
  readonly fix?: FixKind;
  /** Let `lintFiles` reuse the results of files for which nothing has changed, unless it fixes. */
  readonly cache?: boolean;
  /** Called after each piece of a rule's work, with the time that it took. */
  readonly onRuleTime?: (ruleId: string, milliseconds: number) => void;
  /** What plugins can import from `wdl-lint` in addition to core's exports. `createLinter` sets it. */
  readonly extraExports?: Readonly<Record<string, unknown>>;
}
