import { stringValue, type MetaEntry, type MetaValue } from "@wdl-lint/core";
import { webAddress } from "../html.js";
import { dedented } from "../text/indentation.js";

/** What the metadata and the doc comment of something say of it. The texts are Markdown. */
export interface Notes {
  readonly description: string | undefined;
  readonly help: string | undefined;
  readonly warning: string | undefined;
  /** Empty if no reason is given. */
  readonly deprecation: string | undefined;
  readonly externalHelp: string | undefined;
  /** All other entries, and any of the above that is not of the expected form. */
  readonly others: Entries;
}

export type Entries = ReadonlyMap<string, MetaValue>;

export function entriesOf(owner: { readonly entries: readonly MetaEntry[] } | undefined): Entries {
  return new Map(owner?.entries.map(({ key, value }) => [key.name, value]));
}

export function notesOf(entries: Entries, comment: string): Notes {
  const others = new Map(entries);
  const take = (key: string, read = textOf): string | undefined => {
    const text = read(others.get(key));
    if (text !== undefined) others.delete(key);
    return text;
  };
  const [description, help] = [take("description"), take("help")];
  const [, first = comment, rest] = /^([^]*?)\n\s*\n([^]*)$/.exec(comment) ?? [];
  return {
    description: first || description,
    help: rest ?? help,
    warning: take("warning"),
    deprecation: take("deprecated", deprecationOf),
    externalHelp: take("external_help", (value) => webAddress(textOf(value) ?? "")),
    others,
  };
}

/** The entry of a parameter is an object, or else just its description. */
export function parameterNotesOf(value: MetaValue | undefined, comment: string): Notes {
  if (value?.kind === "MetaObject") return notesOf(entriesOf(value), comment);
  return notesOf(new Map(value && [["description", value]]), comment);
}

/** Takes a text out of the other entries, for a caller that shows it in a place of its own. */
export function extract(notes: Notes, key: string): [text: string | undefined, rest: Notes] {
  const text = textOf(notes.others.get(key))?.trim();
  if (!text) return [undefined, notes];
  const others = new Map(notes.others);
  others.delete(key);
  return [text, { ...notes, others }];
}

export function textOf(value: MetaValue | undefined): string | undefined {
  if (value?.kind !== "StringLiteral") return undefined;
  const text = stringValue(value);
  if (text === undefined || value.quote !== "<<<") return text;
  return dedented(text.replace(/\\(?:\r\n?|\n)[ \t]*/g, "").split(/\r\n?|\n/)).trim();
}

function deprecationOf(value: MetaValue | undefined): string | undefined {
  return value?.kind === "BooleanLiteral" && value.value ? "" : textOf(value);
}
