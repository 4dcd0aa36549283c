import { firstEndingAfter, HOLE, type MappedText, type Range } from "@wdl-lint/core";

/** A stand-in's range in the new text, with the range of the file that it stands for. */
export interface StandIn extends Range {
  readonly origin: Range;
}

export interface FilledText extends MappedText {
  readonly standIns: readonly StandIn[];
}

/**
 * Replaces each hole of a text with a stand-in, so that another checker can read it. `standInFor`
 * gets the hole's range in the file and its offset in the text.
 */
export function withStandIns(
  original: MappedText,
  standInFor: (origin: Range, offset: number) => string,
): FilledText {
  const standIns: (StandIn & { readonly offset: number })[] = [];
  const [first = "", ...rest] = original.text.split(HOLE);
  let text = first;
  let offset = first.length;
  for (const piece of rest) {
    const origin = original.rangeInFile({ start: offset, end: offset + 1 });
    const start = text.length;
    text += standInFor(origin, offset);
    standIns.push({ start, end: text.length, origin, offset });
    text += piece;
    offset += piece.length + 1;
  }
  const offsetInOriginal = (at: number): number => {
    const next = standIns[firstEndingAfter(standIns, at)];
    if (!next) return original.text.length - (text.length - at);
    return next.offset - Math.max(0, next.start - at);
  };
  return {
    text,
    standIns,
    rangeInFile({ start, end }) {
      const from = offsetInOriginal(start);
      return original.rangeInFile({
        start: from,
        end: end > start ? offsetInOriginal(end - 1) + 1 : from,
      });
    },
  };
}
