import { firstEndingAfter, type Range } from "../../text/range.js";
import { HOLE, type MappedText } from "../model/command/parts.js";
import type { CommandSection, Placeholder } from "../syntax/tree.js";

/** A range of the script, with the range of the file that it comes from. */
interface Segment extends Range {
  readonly origin: Range;
  readonly placeholder?: Placeholder;
}

/** The script of a command section, without its common indentation and with `\n` line breaks. */
export class ScriptText implements MappedText {
  readonly text: string;
  readonly #segments: Segment[] = [];
  readonly #end: number;
  #latest: Segment | undefined;

  /** `textOf` gives the text to put in the place of a placeholder. */
  constructor(section: CommandSection, textOf: (placeholder: Placeholder) => string) {
    const indentation = commonIndentation(section);
    let text = "";
    const add = (piece: string, origin: Range, placeholder?: Placeholder): void => {
      if (piece === "") return;
      const start = text.length;
      text += piece;
      this.#segments.push({ start, end: text.length, origin, placeholder });
    };
    for (const part of section.parts) {
      if (part.kind === "Placeholder") {
        add(textOf(part), part, part);
        continue;
      }
      const raw = part.raw.replaceAll(HOLE, "\ufffd");
      let from = 0;
      for (const { index, 1: lineBreak = "", 2: blanks = "" } of raw.matchAll(LINE_BREAK)) {
        add(`${raw.slice(from, index)}\n`, {
          start: part.start + from,
          end: part.start + index + 1,
        });
        from = index + lineBreak.length + Math.min(indentation, blanks.length);
      }
      add(raw.slice(from), { start: part.start + from, end: part.end });
    }
    // Engines trim the end, so a space after the last line of a here-document does no harm.
    this.text = `${text.trimEnd()}\n`;
    this.#end = section.parts.at(-1)?.end ?? section.end;
  }

  rangeInFile({ start, end }: Range): Range {
    const from = this.#startInFile(start);
    return { start: from, end: end > start ? this.#endInFile(end) : from };
  }

  /** The placeholder that an offset of the script comes from. */
  placeholderAt(offset: number): Placeholder | undefined {
    return this.#segmentAt(offset)?.placeholder;
  }

  #startInFile(offset: number): number {
    const segment = this.#segmentAt(offset);
    if (!segment) return this.#end;
    return segment.origin.start + (segment.placeholder ? 0 : offset - segment.start);
  }

  #endInFile(offset: number): number {
    const segment = this.#segmentAt(offset - 1);
    if (!segment) return this.#end;
    return segment.placeholder ? segment.origin.end : segment.origin.start + offset - segment.start;
  }

  #segmentAt(offset: number): Segment | undefined {
    // Offsets are asked for nearly in order, so the latest segment is usually the right one.
    const latest = this.#latest;
    if (latest && latest.start <= offset && offset < latest.end) return latest;
    return (this.#latest = this.#segments[firstEndingAfter(this.#segments, offset)]);
  }
}

const LINE_BREAK = /(\r\n?|\n)([ \t]*)/g;

/** Blank lines do not count, and neither does text on the line of the opening bracket. */
function commonIndentation({ parts }: CommandSection): number {
  const text = parts.map((part) => (part.kind === "Text" ? part.raw : HOLE)).join("");
  let least = Infinity;
  for (const { 0: match } of text.matchAll(/[\r\n][ \t]*(?=[^ \t\r\n])/g))
    least = Math.min(least, match.length - 1);
  return least;
}
