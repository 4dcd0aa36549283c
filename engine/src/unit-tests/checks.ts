import type { Datum } from "@wdl-lint/core/inputs";
import { reasonOf } from "../messages/errors.js";
import { toJson } from "../values/json.js";
import { keyOf } from "../values/text.js";
import { partsOf, type Value } from "../values/value.js";
import { textIn } from "./contents.js";
import type { TestFile } from "./test-file.js";

/** How something differs from what a test says of it. */
export interface Mismatch {
  /** Such as "the length of `bams`". */
  readonly subject: string;
  readonly expected: string;
  readonly actual: string;
  /** Where the test file says so. */
  readonly offset?: number;
}

/** Judges a value, whose type was found to fit when the test was read. */
export type Check = (value: Value, subject: string) => Mismatch[] | Promise<Mismatch[]>;

const MOST_CHARACTERS = 400;
const MOST_ELEMENTS = 5;

/** A value on one line. Of a long one, the end may say as much as the beginning. */
export function shown(value: Value): string {
  if (value === null) return "None";
  const ends = (text: string): string =>
    text.length > MOST_CHARACTERS
      ? `${text.slice(0, MOST_CHARACTERS / 2)} … ${text.slice(-MOST_CHARACTERS / 2)}`
      : text;
  return typeof value === "string" ? toJson(ends(value)) : ends(toJson(value));
}

export function expecting(expected: string, holds: (value: Value) => boolean): Check {
  return (value, subject) => (holds(value) ? [] : [{ subject, expected, actual: shown(value) }]);
}

export function matching(file: TestFile, pattern: Datum): Check {
  const expression = file.pattern(pattern);
  return expecting(`a match of /${file.text(pattern)}/`, (value) => expression.test(keyOf(value)));
}

/** Long texts are shown from a little before their first difference. */
export function equalText(wanted: string): Check {
  return (value, subject) => {
    const text = keyOf(value);
    if (text === wanted) return [];
    let same = 0;
    while (text[same] === wanted[same]) same++;
    const start = same > MOST_CHARACTERS / 4 ? same - MOST_CHARACTERS / 10 : 0;
    const rest = (whole: string): string => shown((start > 0 ? "…" : "") + whole.slice(start));
    const line = wanted.slice(0, same).split("\n").length;
    const where = line > 1 ? `${subject}, which differs in line ${line}` : subject;
    return [{ subject: where, expected: rest(wanted), actual: rest(text) }];
  };
}

export function allOf(checks: readonly Check[]): Check {
  return async (value, subject) => {
    const mismatches: Mismatch[] = [];
    for (const check of checks) mismatches.push(...(await check(value, subject)));
    return mismatches;
  };
}

/** A mismatch keeps the place of the innermost assertion. */
export function locatedAt({ start: offset }: Datum, check: Check): Check {
  return async (value, subject) =>
    (await check(value, subject)).map((mismatch) => ({ offset, ...mismatch }));
}

/** Judges one element of an array, or one side of a pair. */
export function ofPart(words: string, index: number, check: Check): Check {
  return (value, subject) => {
    const part = partsOf(value).at(index);
    return part === undefined
      ? [{ subject, expected: "not empty", actual: shown(value) }]
      : check(part, `${words} ${subject}`);
  };
}

export function everyElement(check: Check): Check {
  return async (value, subject) => {
    const mismatches: Mismatch[] = [];
    for (const [index, element] of partsOf(value).entries()) {
      mismatches.push(...(await check(element, `element ${index} of ${subject}`)));
      if (mismatches.length >= MOST_ELEMENTS) break;
    }
    return mismatches;
  };
}

export function anyElement(check: Check): Check {
  return async (value, subject) => {
    let first: Mismatch | undefined;
    for (const element of partsOf(value)) {
      const [mismatch] = await check(element, "it");
      if (!mismatch) return [];
      first ??= mismatch;
    }
    const expected = first ? `an element where ${first.subject} is ${first.expected}` : "not empty";
    return [{ subject, expected, actual: shown(value) }];
  };
}

/** Judges what is measured of a file's content. */
export function ofFile(
  words: string,
  measure: (path: string) => Promise<Value>,
  check: Check,
): Check {
  return async (value, subject) => {
    let measured: Value;
    try {
      measured = await measure(keyOf(value));
    } catch (error) {
      const actual = `${keyOf(value)} cannot be read: ${reasonOf(error)}`;
      return [{ subject, expected: "a file that can be read", actual }];
    }
    return check(measured, `${words} ${subject}`);
  };
}

export function ofText(check: Check): Check {
  return ofFile("the text of", textIn, check);
}
