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

/** A line, with a number that it shares with every line of the same text. */
interface Line {
  readonly id: number;
  readonly index: number;
}

/** Is told of each line that stays, in order. */
type Keep = (old: number, now: number) => void;

/** The search for the shortest diff takes the square of its length, so a longer one is divided. */
const MOST_EDITS = 100;

/** The lines of a text, each with its line break. */
export function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** The changes that turn some lines into others, in order and apart. */
export function changesBetween(before: readonly string[], after: readonly string[]): Change[] {
  const ids = new Map<string, number>();
  const numbered = (text: string, index: number): Line => {
    let id = ids.get(text);
    if (id === undefined) ids.set(text, (id = ids.size));
    return { id, index };
  };
  const changes: Change[] = [];
  let [oldStart, nowStart] = [0, 0];
  const keep: Keep = (old, now) => {
    if (old > oldStart || now > nowStart)
      changes.push({ old: { start: oldStart, end: old }, now: { start: nowStart, end: now } });
    oldStart = old + 1;
    nowStart = now + 1;
  };
  match(before.map(numbered), after.map(numbered), keep);
  keep(before.length, after.length);
  return changes;
}

function match(before: readonly Line[], after: readonly Line[], keep: Keep): void {
  // A new indentation changes most lines, and those that one side lacks need no search.
  const [old, now] = [sharedLines(before, after), sharedLines(after, before)];
  if (matchByShortestDiff(old, now, keep) || old.length < 2 || now.length < 2) return;
  const [oldCut, nowCut] = cutsOf(old, now);
  match(old.slice(0, oldCut), now.slice(0, nowCut), keep);
  match(old.slice(oldCut), now.slice(nowCut), keep);
}

function sharedLines(lines: readonly Line[], others: readonly Line[]): Line[] {
  const ids = new Set<number>();
  for (const { id } of others) ids.add(id);
  return lines.filter(({ id }) => ids.has(id));
}

const comparator = (first: Line, second: Line): boolean => first.id === second.id;

function matchByShortestDiff(old: Line[], now: Line[], keep: Keep): boolean {
  if (Math.abs(old.length - now.length) > MOST_EDITS) return false;
  const parts = diffArrays(old, now, { comparator, maxEditLength: MOST_EDITS });
  let position = 0;
  for (const { added, removed, value } of parts ?? []) {
    if (added) continue;
    for (const line of value) {
      const counterpart = old[position++];
      if (!removed && counterpart) keep(counterpart.index, line.index);
    }
  }
  return parts !== undefined;
}

/** Where to divide both sides: at a line near the middle that each has once, or else in halves. */
function cutsOf(old: readonly Line[], now: readonly Line[]): [number, number] {
  const [oldPlaces, nowPlaces] = [placesOf(old), placesOf(now)];
  const middle = old.length >> 1;
  for (const { id } of old.slice(middle, middle + (old.length >> 2))) {
    const [oldCut, nowCut] = [oldPlaces.get(id), nowPlaces.get(id)];
    if (oldCut !== undefined && nowCut !== undefined) return [oldCut, nowCut];
  }
  return [middle, now.length >> 1];
}

/** The position of each line, unless it has several. */
function placesOf(lines: readonly Line[]): Map<number, number | undefined> {
  const places = new Map<number, number | undefined>();
  for (const [position, { id }] of lines.entries())
    places.set(id, places.has(id) ? undefined : position);
  return places;
}
