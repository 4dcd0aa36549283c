import type { SourceFile } from "../../../language/syntax/source-file.js";
import type { FileResult, Finding } from "../../contract/results.js";
import { DataSource } from "../data/data-source.js";
import type { Entry } from "./baseline-file.js";

const LONGEST_TEXT = 160;

type Key = Omit<Entry, "count">;

/** The entries that would accept these findings. */
export function entriesFor(source: SourceFile, findings: readonly Finding[]): Entry[] {
  const entries = new Map<string, Entry>();
  for (const finding of findings) {
    const key = keyOf(source, finding);
    entries.set(idOf(key), { ...key, count: (entries.get(idOf(key))?.count ?? 0) + 1 });
  }
  return [...entries.values()];
}

/** Splits a file's findings into those that its entries accept and those that are new. */
export function match(
  { source, messages }: FileResult,
  entries: readonly Entry[],
): { accepted: Finding[]; fresh: Finding[] } {
  const names = new Set(
    source.tree.items.flatMap((item) => (item.kind === "Import" ? [] : item.name.name)),
  );
  // The entries of a task that was renamed follow their text to the new name.
  const places = entries.map((entry) => ({
    ...entry,
    in: entry.in === undefined || names.has(entry.in) ? entry.in : "*",
  }));
  let fresh = [...messages];
  for (const identify of [idOf, looseIdOf]) {
    const open = new Map<string, typeof places>();
    for (const place of places) {
      const id = identify(place);
      if (place.count > 0) open.set(id, [...(open.get(id) ?? []), place]);
    }
    if (open.size === 0) break;
    const take = (key: Key): boolean => {
      const place = open.get(identify(key))?.find(({ count }) => count > 0);
      if (place) place.count--;
      return place !== undefined;
    };
    fresh = fresh.filter((finding) => {
      const key = keyOf(source, finding);
      return !take(key) && !take({ ...key, in: "*" });
    });
  }
  const isFresh = new Set(fresh);
  return { accepted: messages.filter((finding) => !isFresh.has(finding)), fresh };
}

/** Ignores what the formatter and the safe fixes change, which also moves where a long text is cut. */
function looseIdOf(key: Key): string {
  const text = key.text
    .replace(/[\s,()]/g, "")
    .replaceAll("${", "~{")
    .replaceAll("'", '"');
  const wasCut = key.text.length >= LONGEST_TEXT;
  return idOf({ ...key, text: (wasCut ? text.slice(0, LONGEST_TEXT / 2) : text) || key.text });
}

function idOf(key: Key): string {
  return `${key.rule} ${key.in ?? ""} ${key.text}`;
}

function keyOf(source: SourceFile, finding: Finding): Key {
  const { ruleId, message, line, column, endLine, endColumn } = finding;
  // A missing input has no text to flag. In JSON and YAML, a message starts with the key or path that it is about.
  const subject = source instanceof DataSource ? /^`(.*?)`/.exec(message)?.[1] : undefined;
  if (subject !== undefined) return { rule: ruleId, text: subject.slice(0, LONGEST_TEXT) };
  const firstLine = source.lines[line - 1] ?? { start: 0, end: 0 };
  const start = firstLine.start + column - 1;
  const end = (source.lines[endLine - 1]?.start ?? 0) + endColumn - 1;
  const owner = source.tree.items.find((item) => item.start <= start && start < item.end);
  // A finding about white space is known by the line that it begins on.
  const text = collapsed(source, start, end) || collapsed(source, firstLine.start, firstLine.end);
  return { rule: ruleId, in: owner && owner.kind !== "Import" ? owner.name.name : undefined, text };
}

function collapsed({ text }: SourceFile, start: number, end: number): string {
  const flagged = text.slice(start, Math.min(end, start + 20 * LONGEST_TEXT));
  return flagged.replace(/\s+/g, " ").trim().slice(0, LONGEST_TEXT);
}
