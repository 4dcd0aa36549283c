import { breakable, h, ROOT, type Content, type Html } from "../html.js";
import { lineageOf, type Subject } from "../reading/workspace.js";
import type { Category, Site } from "../site/site.js";
import { URLS } from "../site/urls.js";
import { capitalized } from "../text/labels.js";
import type { Page } from "./page.js";

/** No list is longer. If each page named all others, the site would grow by their square. */
const MOST_ENTRIES = 40;
/** Up to so many workflows, every category is unfolded. */
const FEW_WORKFLOWS = 10;

export function sidebar(page: Page, site: Site): Html {
  const indexes = (["workflows", "tasks", "types"] as const).map((name) => {
    const { length } = site.indexes[name];
    const count = h("small", {}, String(length));
    return length > 0 && h("li", {}, entry("a", URLS[name], page, [capitalized(name), count]));
  });
  const lineage = page.subject ? lineageOf(page.subject) : [];
  return h(
    "nav.sidebar",
    { id: "sidebar", popover: true, "aria-label": "Site" },
    h("ul", {}, h("li", {}, entry("a", URLS.home, page, "Home")), indexes),
    categories(page, site),
    h("h2", {}, "Files"),
    branch(site.workspace.root, lineage, page),
  );
}

function categories(page: Page, { categories: all, indexes }: Site): Content {
  const total = indexes.workflows.length;
  const listOf = ({ workflows, anchor }: Category): Html =>
    list(workflows, page.subject, `${URLS.workflows}#${anchor}`, ({ url, title }) =>
      entry("a.workflow", url, page, breakable(title)),
    );
  const heading = h("h2", {}, "Workflows");
  if (!all.some(({ workflows: [first] }) => first?.category))
    return total > 0 && total <= FEW_WORKFLOWS && [heading, all.map(listOf)];

  const { subject } = page;
  const own = subject?.kind === "workflow" ? (subject.category ?? "Other") : undefined;
  const current = all.find(({ title }) => title === own);
  const groups = list(all, current, URLS.workflows, (category) => {
    const { title, anchor } = category;
    if (category !== current && total > 2 * MOST_ENTRIES)
      return entry("a.folder", `${URLS.workflows}#${anchor}`, page, title);
    const open = category === current || total <= FEW_WORKFLOWS;
    return h("details", { open }, h("summary", {}, title), listOf(category));
  });
  return [heading, groups];
}

/** Only the way to the present page is unfolded. */
function branch(subject: Subject, lineage: readonly Subject[], page: Page): Content {
  if (!("children" in subject) || subject.children.length === 0) return undefined;
  const next = lineage[lineage.indexOf(subject) + 1];
  return list<Subject>(subject.children, next, subject.url, (child) => [
    entry(
      `a.${child.kind}${child === next ? ".open" : ""}`,
      child.url,
      page,
      breakable(child.name),
    ),
    child === next && branch(child, lineage, page),
  ]);
}

/** The entries around the current one. If there are more, `url` is where they all are. */
function list<Entry>(
  entries: readonly Entry[],
  current: unknown,
  url: string,
  show: (entry: Entry) => Content,
): Html {
  const position = entries.findIndex((entry) => entry === current);
  const first = Math.max(0, Math.min(position - MOST_ENTRIES / 2, entries.length - MOST_ENTRIES));
  const more = (count: number): Content =>
    count > 0 && h("li", {}, h("a.more", { href: ROOT + url }, `${count} more…`));
  return h(
    "ul",
    {},
    more(first),
    entries.slice(first, first + MOST_ENTRIES).map((entry) => h("li", {}, show(entry))),
    more(entries.length - first - MOST_ENTRIES),
  );
}

function entry(selector: string, url: string, page: Page, content: Content): Html {
  return h(selector, { href: ROOT + url, "aria-current": url === page.url && "page" }, content);
}
