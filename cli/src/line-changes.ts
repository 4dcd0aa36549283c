import { diffArrays } from "diff";

/** The lines from `start` to before `end`, counted from 0. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Lines of one text, and those that take their place in another. Either may be none. */
export interface Change {
  readonly old: Span;
  readonly now: Span;
}

interface Line {
  readonly text: string;
  readonly index: number;
}

type Match = readonly [old: Line, now: Line];

/** The search for the shortest diff takes the square of its length, so a longer one is divided. */
const MOST_EDITS = 100;

/** The lines of a text, each with its line break. */
export function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** The changes that turn some lines into others, in order and apart. */
export function changesBetween(before: readonly string[], after: readonly string[]): Change[] {
  const numbered = (text: string, index: number): Line => ({ text, index });
  const ends: Match = [numbered("", before.length), numbered("", after.length)];
  const changes: Change[] = [];
  let [oldStart, nowStart] = [0, 0];
  for (const [old, now] of [...matchesOf(before.map(numbered), after.map(numbered)), ends]) {
    if (old.index > oldStart || now.index > nowStart) {
      changes.push({
        old: { start: oldStart, end: old.index },
        now: { start: nowStart, end: now.index },
      });
    }
    [oldStart, nowStart] = [old.index + 1, now.index + 1];
  }
  return changes;
}

function matchesOf(before: readonly Line[], after: readonly Line[]): Match[] {
  // A new indentation changes most lines, and those that one side lacks need no search.
  const [old, now] = [sharedLines(before, after), sharedLines(after, before)];
  const shortest = matchesOfShortestDiff(old, now);
  if (shortest) return shortest;
  if (old.length < 2 || now.length < 2) return [];
  const [oldCut, nowCut] = cutsOf(old, now);
  return [
    ...matchesOf(old.slice(0, oldCut), now.slice(0, nowCut)),
    ...matchesOf(old.slice(oldCut), now.slice(nowCut)),
  ];
}

function sharedLines(lines: readonly Line[], others: readonly Line[]): Line[] {
  const texts = new Set(others.map(({ text }) => text));
  return lines.filter(({ text }) => texts.has(text));
}

function matchesOfShortestDiff(old: Line[], now: Line[]): Match[] | undefined {
  const comparator = (a: Line, b: Line): boolean => a.text === b.text;
  const parts = diffArrays(old, now, { comparator, maxEditLength: MOST_EDITS });
  if (!parts) return undefined;
  const matches: Match[] = [];
  let position = 0;
  for (const { added, removed, value } of parts) {
    if (added) continue;
    for (const line of value) {
      const counterpart = old[position++];
      if (!removed && counterpart) matches.push([counterpart, line]);
    }
  }
  return matches;
}

/** Where to divide both sides: at a line near the middle that each has once, or else in halves. */
function cutsOf(old: readonly Line[], now: readonly Line[]): [number, number] {
  const [oldPlaces, nowPlaces] = [placesOf(old), placesOf(now)];
  const middle = old.length >> 1;
  for (const { text } of old.slice(middle, middle + (old.length >> 2))) {
    const [oldCut, nowCut] = [oldPlaces.get(text), nowPlaces.get(text)];
    if (oldCut !== undefined && nowCut !== undefined) return [oldCut, nowCut];
  }
  return [middle, now.length >> 1];
}

/** The position of each text, unless it has several. */
function placesOf(lines: readonly Line[]): Map<string, number | undefined> {
  const places = new Map<string, number | undefined>();
  for (const [position, { text }] of lines.entries())
    places.set(text, places.has(text) ? undefined : position);
  return places;
}
