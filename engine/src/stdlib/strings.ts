import type { Site } from "../evaluation/site.js";
import { printed } from "../values/printing.js";
import type { Value } from "../values/value.js";
import { asList, asTexts, type Builtins } from "./arguments.js";
import { inDialect } from "./cromwell/differences.js";
import { cromwellSub } from "./cromwell/sub.js";
import { matchesOf } from "./patterns.js";

function wrapped(site: Site, items: Value, before: Value, after: Value): string[] {
  const [start, end] = [printed(before, site), printed(after, site)];
  return asTexts(site, items).map((text) => start + text + end);
}

/** The text around the matches of a pattern, and the matches. */
function cut(
  site: Site,
  input: Value,
  pattern: Value,
): { pieces: string[]; matches: RegExpExecArray[] } {
  const text = printed(input, site);
  const matches = [...matchesOf(printed(pattern, site), text)];
  const starts = [0, ...matches.map(({ index, 0: { length } }) => index + length)];
  return {
    pieces: starts.map((start, place) => text.slice(start, matches[place]?.index)),
    matches,
  };
}

function find(site: Site, input: Value, pattern: Value): string | null {
  const [match] = matchesOf(printed(pattern, site), printed(input, site));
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

function substitute(site: Site, input: Value, pattern: Value, template: string): string {
  const { pieces, matches } = cut(site, input, pattern);
  const insertions = matches.map((match) => expand(template, match));
  return pieces.map((piece, index) => piece + (insertions[index] ?? "")).join("");
}

export const STRINGS: Builtins = {
  find,
  matches: (site, input, pattern) => find(site, input, pattern) !== null,
  split: (site, input, pattern) => cut(site, input, pattern).pieces,
  sub(site, input, pattern, replacement) {
    const template = printed(replacement, site);
    return inDialect(site, site.call, {
      wdl: () => substitute(site, input, pattern, template),
      cromwell: () =>
        cromwellSub(printed(input, site), printed(pattern, site), template, site.version),
      how: "matches and replaces by other rules than POSIX",
    });
  },
  prefix: (site, prefix, items) => wrapped(site, items, prefix, ""),
  suffix: (site, suffix, items) => wrapped(site, items, "", suffix),
  quote: (site, items) => wrapped(site, items, '"', '"'),
  squote: (site, items) => wrapped(site, items, "'", "'"),
  sep: (site, separator, items) =>
    asList(items)
      .map((item) => printed(item ?? "", site))
      .join(printed(separator, site)),
};
