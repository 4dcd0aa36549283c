// What the linter and the checker process send each other, as one line of JSON for each message.
import type { Range } from "@wdl-lint/core";

/** The name that stands in a text for a value that is unknown. */
export const UNKNOWN = "_wdl_";

/** Texts of one program that differ in what its placeholders insert. */
export type Request = readonly string[];

/** A problem, with its range in the text that was checked. */
export interface Problem extends Range {
  /**
   * `syntax`, or the name of Ruff's rule. The analysis of values gives `type`, or `literal` if the
   * mistake also depends on the text of a string.
   */
  readonly code: string;
  readonly message: string;
}

/**
 * The problems of each text, up to the first text that has none; or why the check failed. A text
 * with syntax errors has only the first of them, because the others usually follow from it.
 */
export type Reply =
  | { readonly problems: readonly (readonly Problem[])[] }
  | {
      readonly failure: string;
      /** Whether no program at all can be checked. */
      readonly isGeneral?: boolean;
    };

/** The first line that the checker writes, once it has loaded Ruff. */
export const READY = "ready";
