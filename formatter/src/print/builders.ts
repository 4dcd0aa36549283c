import type { Doc } from "prettier";
import { builders, utils } from "prettier/doc";

export const {
  align,
  breakParent,
  dedentToRoot,
  group,
  hardline,
  ifBreak,
  indent,
  join,
  line,
  lineSuffix,
  literalline,
  softline,
} = builders;
export const { removeLines } = utils;

/** Text exactly as it is. An ordinary line break would indent it, and trim the ends of its lines. */
export function verbatim(text: string): Doc {
  return text.includes("\n") ? join(literalline, text.split("\n")) : text;
}
