import { overviewOf } from "../pages/lists.js";
import { textOf, type Notes } from "../reading/notes.js";
import { parametersOf } from "../reading/parameters.js";
import type { Subject } from "../reading/workspace.js";
import type { SearchEntry } from "./search-entry.js";
import type { Site } from "./site.js";

/** A script and not JSON, since a page from `file://` may not fetch. */
export function searchIndexOf(site: Site): string {
  const { items, files, folders } = site.workspace;
  const subjects = [...items.values(), ...files.values(), ...folders.values()];
  const entries = subjects.map((subject) => JSON.stringify(entryOf(subject, site)));
  return `window.searchEntries = [\n${entries.join(",\n")}\n];\n`;
}

function entryOf(subject: Subject, site: Site): SearchEntry {
  const { kind, url } = subject;
  const overview = overviewOf(subject, site);
  const summary = overview?.summary.text ?? "";
  if ("path" in subject) {
    const name = subject.parent ? subject.name : site.options.title;
    const words = wordsIn([overview?.text]);
    return { kind, name, url, path: subject.path, summary, parameters: [], words };
  }
  const parameters = parametersOf(subject);
  return {
    kind,
    name: subject.name,
    url,
    path: subject.parent.path,
    summary,
    parameters: parameters.map(({ anchor }) => anchor),
    words: wordsIn([
      subject.title,
      subject.category,
      ...[subject, ...parameters].flatMap(({ notes }) => textsOf(notes)),
    ]),
  };
}

function textsOf({ description, help, warning, others }: Notes): (string | undefined)[] {
  return [description, help, warning, ...Array.from(others.values(), textOf)];
}

function wordsIn(texts: readonly (string | undefined)[]): string {
  const text = texts.join(" ").toLowerCase();
  return [...new Set(text.match(/[\p{L}\p{N}]{2,40}/gu))].join(" ");
}
