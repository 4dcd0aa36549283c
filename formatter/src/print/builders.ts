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

/** The parts in a row, with plain neighbours as one string: the printer pays for each piece. */
export function concat(parts: readonly Doc[]): Doc {
  let pieces: Doc[] | undefined;
  let text = "";
  for (const part of parts) {
    if (typeof part === "string") {
      text += part;
      continue;
    }
    pieces ??= [];
    if (text !== "") pieces.push(text);
    pieces.push(part);
    text = "";
  }
  if (text !== "") pieces?.push(text);
  return pieces ?? text;
}
