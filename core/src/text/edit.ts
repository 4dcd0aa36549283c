import type { Range } from "./range.js";

/** Replaces a range with `text`. A `\n` in it becomes the file's own kind of line break. */
export interface Edit extends Range {
  readonly text: string;
}

/** A change that an editor offers for a finding. `--fix` never applies it. */
export interface Suggestion {
  /** What the change does, as the editor's menu shows it. */
  readonly message: string;
  /** The edits, sorted by their offsets. */
  readonly edits: readonly Edit[];
}

/** The suggestion to replace a misspelled name. */
export function replacement({ start, end }: Range, text: string): Suggestion {
  return { message: `Replace with \`${text}\``, edits: [{ start, end, text }] };
}
