import { firstEndingAfter, type Range } from "@wdl-lint/core";
import { escaped, Html, ROOT } from "../html.js";
import { commonIndentation } from "../text/indentation.js";

export type Style =
  "keyword" | "type" | "string" | "literal" | "comment" | "name" | "key" | "variable";

/** A stretch of code with its colour, and perhaps the page of what it names. */
export interface Mark extends Range {
  readonly style: Style;
  readonly url?: string;
}

/** A text with its marks, of which any part can be shown. */
export class Code {
  readonly #text: string;
  readonly #marks: Mark[] = [];

  constructor(text: string, marks: readonly Mark[]) {
    this.#text = text;
    for (const mark of marks.toSorted((a, b) => a.start - b.start)) {
      if (mark.start >= (this.#marks.at(-1)?.end ?? 0)) this.#marks.push(mark);
    }
  }

  show({ start, end }: Range = { start: 0, end: this.#text.length }): Html {
    let markup = "";
    let at = start;
    const upTo = (offset: number): string => escaped(this.#text.slice(at, (at = offset)));
    for (let index = firstEndingAfter(this.#marks, start); ; index++) {
      const mark = this.#marks[index];
      if (!mark || mark.start >= end) return new Html(markup + upTo(end));
      markup += upTo(Math.max(at, mark.start));
      const text = upTo(Math.min(end, mark.end));
      markup +=
        mark.url === undefined
          ? `<span class="${mark.style}">${text}</span>`
          : `<a class="${mark.style}" href="${ROOT}${escaped(mark.url)}">${text}</a>`;
    }
  }

  /** Shows a range without the blank lines at its ends, or the margin of the lines that it begins. */
  showDedented({ start, end }: Range): Html {
    const lines = Array.from(this.#text.slice(start, end).matchAll(/^.*$/gm))
      // Between the halves of a CRLF there is no line.
      .filter(({ index, input }) => !(input[index - 1] === "\r" && input[index] === "\n"))
      .map(({ 0: text, index }) => ({ text, start: start + index }));
    const margin = commonIndentation(lines.slice(1).map(({ text }) => text));
    const isWritten = ({ text }: { text: string }): boolean => text.trim() !== "";
    const shown = lines
      .slice(Math.max(0, lines.findIndex(isWritten)), lines.findLastIndex(isWritten) + 1)
      .map(({ text, start: from }) => {
        const dropped = from === start ? text.search(/\S/) : Math.min(margin, text.length);
        return this.show({ start: from + dropped, end: from + text.length }).markup;
      });
    return new Html(shown.join("\n"));
  }
}
