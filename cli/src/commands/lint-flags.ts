import type { FocusFlags } from "./focus.js";
import type { InputFlags } from "./input.js";
import type { ReportFlags } from "./report.js";
import type { VerdictFlags } from "./verdict.js";

export interface LintFlags extends FocusFlags, InputFlags, ReportFlags, VerdictFlags {
  readonly lint?: boolean;
  readonly ignore: boolean;
  readonly unsafeFixes?: boolean;
  readonly baseline?: string | false;
  readonly writeBaseline?: boolean;
  readonly pruneBaseline?: boolean;
  readonly cache?: boolean;
  readonly cacheLocation?: string;
}
