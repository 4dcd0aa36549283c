import type { MetaValue } from "@wdl-lint/core";
import { breakable, h, link, separated, type Content, type Html } from "../html.js";
import { entriesOf, textOf, type Entries, type Notes } from "../reading/notes.js";
import { notesBesideOutputs } from "../reading/parameters.js";
import { sourceUrlOf, type File, type Item } from "../reading/workspace.js";
import type { Site } from "../site/site.js";
import { heading, outwardButton, sourceButton } from "./heading.js";
import { borrowedOverviewOf } from "./lists.js";

/** The top of the page of a task, workflow, struct or enum, with all its metadata. */
export function introduction(item: Item, site: Site): Content {
  const { kind, name, title, category, node, parent: file } = item;
  const notes = notesBesideOutputs(item);
  const details = [
    title !== name && h("code", {}, name),
    category,
    `WDL ${file.model.source.version}`,
  ];
  const borrowed = borrowedOverviewOf(item, site)?.summary;
  return [
    heading(kind, title, separated(details.filter(Boolean), " · "), [
      outwardButton(notes.externalHelp, "External help"),
      sourceButton(sourceUrlOf(file, node)),
    ]),
    borrowed?.text &&
      h(
        "div.prose",
        {},
        h("p", {}, borrowed.content),
        h("p", {}, link(file.url, `Read on in ${file.name}`)),
      ),
    notesText(notes, file, site, "div.prose.lead"),
  ];
}

/** What is said of a parameter, for a cell of a table. */
export function parameterNotes(notes: Notes, file: File, site: Site): Content {
  const parts = [
    ...notesText(notes, file, site),
    outwardButton(notes.externalHelp, "External help"),
  ];
  return parts.some(Boolean) && parts;
}

function notesText(notes: Notes, file: File, site: Site, lead = "div.prose"): Content[] {
  const { description, help, warning, deprecation, others } = notes;
  const html = (text: string): Html => site.markdown.text(text, file.model.path).html;
  const box = (selector: string, title: string, text: string | undefined): Content =>
    text !== undefined && h(selector, {}, h("strong", {}, title), text && html(text));
  return [
    description && h(lead, {}, html(description)),
    box("aside.prose.box.deprecated", "Deprecated", deprecation),
    box("aside.prose.box.warning", "Warning", warning),
    help && h("div.prose.help", {}, html(help)),
    others.size > 0 && entryList(others, file),
  ];
}

function entryList(entries: Entries, file: File): Html {
  const rows = Array.from(entries, ([key, value]) => [
    h("dt", {}, breakable(key)),
    h("dd", {}, valueText(value, file)),
  ]);
  return h("dl.entries", {}, rows);
}

function valueText(value: MetaValue, file: File): Content {
  const written = (node: MetaValue): Html =>
    h("code", {}, textOf(node) || file.model.source.textOf(node));
  if (value.kind === "MetaObject" && value.entries.length > 0)
    return entryList(entriesOf(value), file);
  if (value.kind === "MetaArray" && value.elements.length > 0) {
    const isShort = (node: MetaValue): boolean =>
      node.end - node.start <= 40 && !("entries" in node);
    if (value.elements.every(isShort)) return separated(value.elements.map(written), " ");
    return h(
      "ul",
      {},
      value.elements.map((element) => h("li", {}, valueText(element, file))),
    );
  }
  const text = textOf(value);
  return text ? plainText(text) : written(value);
}

/** Other entries are data, such as globs, which Markdown would garble. Addresses and code are shown as such. */
function plainText(text: string): Content {
  return text.split(/(https?:\/\/[^\s<>"`]*[^\s<>"`.,;:)]|`[^`]+`)/).map((part, index) => {
    if (index % 2 === 0) return part;
    return part.startsWith("`") ? h("code", {}, part.slice(1, -1)) : h("a", { href: part }, part);
  });
}
