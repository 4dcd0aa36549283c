import { countOf } from "@wdl-lint/core";
import { breakable, h, ROOT, type Content, type Html } from "../html.js";
import type { Prose } from "../markdown/markdown.js";
import type { Item, Subject } from "../reading/workspace.js";
import type { Site } from "../site/site.js";

/** The text that introduces a subject: its README, its preamble or its description. */
export function overviewOf(subject: Subject, { markdown, readmes }: Site): Prose | undefined {
  if (subject.kind === "folder") {
    const readme = readmes.get(subject);
    return readme && markdown.file(readme, subject.parent ? 2 : 1);
  }
  if (subject.kind === "file")
    return subject.preamble ? markdown.text(subject.preamble, subject.model.path, 2) : undefined;
  const text = subject.notes.description ?? subject.notes.help;
  return text ? markdown.text(text, subject.parent.model.path) : undefined;
}

/** A file's preamble is likely to speak of its one workflow or type, if nothing else does. */
export function borrowedOverviewOf(item: Item, site: Site): Prose | undefined {
  const { kind, parent: file } = item;
  const isChief =
    kind === "task"
      ? file.children.length === 1
      : !file.children.some((other) => other !== item && other.kind === kind);
  return isChief && !overviewOf(item, site) ? overviewOf(file, site) : undefined;
}

/** Links to some pages, each with its summary. `withPaths` is for those from several files. */
export function listOf(subjects: Iterable<Subject>, site: Site, withPaths = false): Content {
  const rows = Array.from(subjects, (subject) => rowOf(subject, site, withPaths));
  return rows.length > 0 && h("ul.listing", {}, rows);
}

function rowOf(subject: Subject, site: Site, withPath: boolean): Html {
  const isItem = "notes" in subject;
  const borrowed = isItem && withPath ? borrowedOverviewOf(subject, site) : undefined;
  const summary = (borrowed ?? overviewOf(subject, site))?.summary;
  return h(
    "li",
    {},
    h(
      "div",
      {},
      h(
        `a.${subject.kind}`,
        { href: ROOT + subject.url },
        h("span", {}, breakable(isItem ? subject.title : subject.name)),
      ),
      isItem && subject.notes.deprecation !== undefined && h("em.tag", {}, "deprecated"),
    ),
    h(
      "div",
      {},
      summary?.text ? h("p", {}, summary.content) : !isItem && h("p.faint", {}, tallyOf(subject)),
      withPath && h("small", {}, breakable(isItem ? subject.parent.path : subject.path)),
    ),
  );
}

/** Such as "1 workflow, 3 tasks". */
export function tallyOf(subject: Subject): string {
  const counts = new Map<Item["kind"], number>([
    ["workflow", 0],
    ["task", 0],
    ["struct", 0],
    ["enum", 0],
  ]);
  const count = (inner: Subject): void => {
    if ("children" in inner) inner.children.forEach(count);
    else counts.set(inner.kind, (counts.get(inner.kind) ?? 0) + 1);
  };
  count(subject);
  return [...counts].flatMap(([kind, total]) => (total > 0 ? countOf(total, kind) : [])).join(", ");
}
