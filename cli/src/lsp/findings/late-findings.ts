import type { Mark } from "../worker/messages.js";

/**
 * How the whole lint last differed from the quick one, carried along through the edits since. Without
 * that, ShellCheck's findings would vanish and come back at each key.
 */
export class LateFindings {
  #text: string;
  #added: Mark[];
  #withdrawn: Mark[];

  constructor(text = "", quick: readonly Mark[] = [], whole: readonly Mark[] = []) {
    this.#text = text;
    this.#added = without(whole, quick);
    this.#withdrawn = without(quick, whole);
  }

  /** What the whole lint is likely to find in `text`. */
  complete(text: string, quick: readonly Mark[]): readonly Mark[] {
    if (this.#added.length + this.#withdrawn.length === 0) return quick;
    const carry = carrier(this.#text, text);
    this.#text = text;
    this.#added = this.#added.flatMap(carry);
    this.#withdrawn = this.#withdrawn.flatMap(carry);
    return [...without(quick, this.#withdrawn), ...without(this.#added, quick)].sort(
      (a, b) => a.start - b.start,
    );
  }
}

function without(marks: readonly Mark[], others: readonly Mark[]): Mark[] {
  const keyOf = ({ ruleId, start, end, message }: Mark): string =>
    `${ruleId} ${start} ${end} ${message}`;
  const keys = new Set(others.map(keyOf));
  return marks.filter((mark) => !keys.has(keyOf(mark)));
}

/** Moves a finding from one text to the next, unless it lies where they differ. */
function carrier(before: string, after: string): (mark: Mark) => Mark[] {
  const shorter = Math.min(before.length, after.length);
  const growth = after.length - before.length;
  let start = 0;
  while (start < shorter && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  let end = before.length;
  while (end > before.length - shorter + start && before[end - 1] === after[end - 1 + growth])
    end--;
  return (mark) => {
    if (mark.end > start && mark.start < end) return [];
    const shift = mark.end <= start ? 0 : growth;
    const moved = { start: mark.start + shift, end: mark.end + shift };
    return [{ ...mark, ...moved, related: undefined, fix: undefined, suggestions: undefined }];
  };
}
