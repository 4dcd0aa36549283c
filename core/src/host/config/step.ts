import type { Level } from "../contract/config.js";
import type { RulePart } from "../contract/linter.js";

/** One change to some rules' settings. The steps of a plan apply in order. */
export interface Step {
  readonly parts: readonly RulePart[];
  readonly level?: Level;
  /** Leave alone the rules that are on, with whatever severity. */
  readonly onlyIfOff?: boolean;
  /** Leave alone the rules that are off. */
  readonly onlyIfOn?: boolean;
  readonly options?: Readonly<Record<string, unknown>>;
  /** Values to merge into `context.settings`. */
  readonly settings?: Readonly<Record<string, unknown>>;
  /** Which files the step is for, if not all. */
  readonly matches?: (path: string) => boolean;
}
