import type { BaselineFlags } from "./baseline.js";
import type { FocusFlags } from "./focus.js";
import type { InputFlags } from "./input.js";
import type { ReportFlags } from "./report.js";
import type { VerdictFlags } from "./verdict.js";

export interface LintFlags
  extends BaselineFlags, FocusFlags, InputFlags, ReportFlags, VerdictFlags {
  readonly inputs?: readonly string[];
  readonly target?: string;
  readonly lint?: boolean;
  readonly ignore: boolean;
  readonly unsafeFixes?: boolean;
  readonly timing?: boolean;
  readonly cache?: boolean;
  readonly cacheLocation?: string;
}
