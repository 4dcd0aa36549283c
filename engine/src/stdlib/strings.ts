import type { Site } from "../evaluation/site.js";
import { textOf } from "../values/text.js";
import type { Value } from "../values/value.js";
import { asList, asTexts, type Builtins } from "./arguments.js";
import { matchesOf } from "./patterns.js";

function wrapped(site: Site, items: Value, before: Value, after: Value): string[] {
  const [start, end] = [textOf(before, site.version), textOf(after, site.version)];
  return asTexts(site, items).map((text) => start + text + end);
}

/** The text around the matches of a pattern, and the matches. */
function cut(
  { version }: Site,
  input: Value,
  pattern: Value,
): { pieces: string[]; matches: RegExpExecArray[] } {
  const text = textOf(input, version);
  const matches = [...matchesOf(textOf(pattern, version), text)];
  const starts = [0, ...matches.map(({ index, 0: { length } }) => index + length)];
  return {
    pieces: starts.map((start, place) => text.slice(start, matches[place]?.index)),
    matches,
  };
}

function find({ version }: Site, input: Value, pattern: Value): string | null {
  const [match] = matchesOf(textOf(pattern, version), textOf(input, version));
  return match?.[0] ?? null;
}

/** The specification writes a group as `\1`, and Cromwell as `$1`. */
function expand(replacement: string, match: RegExpExecArray): string {
  return replacement.replace(/\\([\\$])|[\\$](\d)/g, (whole, escaped?: string, digit?: string) => {
    if (escaped !== undefined) return escaped;
    return Number(digit) < match.length
      ? (match[Number(digit)] ?? "")
      : whole.startsWith("$")
        ? whole
        : "";
  });
}

export const STRINGS: Builtins = {
  find,
  matches: (site, input, pattern) => find(site, input, pattern) !== null,
  split: (site, input, pattern) => cut(site, input, pattern).pieces,
  sub(site, input, pattern, replacement) {
    const { pieces, matches } = cut(site, input, pattern);
    const template = textOf(replacement, site.version);
    const insertions = matches.map((match) => expand(template, match));
    return pieces.map((piece, index) => piece + (insertions[index] ?? "")).join("");
  },
  prefix: (site, prefix, items) => wrapped(site, items, prefix, ""),
  suffix: (site, suffix, items) => wrapped(site, items, "", suffix),
  quote: (site, items) => wrapped(site, items, '"', '"'),
  squote: (site, items) => wrapped(site, items, "'", "'"),
  sep: ({ version }, separator, items) =>
    asList(items)
      .map((item) => textOf(item ?? "", version))
      .join(textOf(separator, version)),
};
