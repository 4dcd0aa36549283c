import { h } from "../html.js";
import type { Folder } from "../reading/workspace.js";
import type { Site } from "../site/site.js";
import { heading } from "./heading.js";
import { categorySections } from "./indexes.js";
import { listOf, overviewOf, tallyOf } from "./lists.js";
import type { Page } from "./page.js";

export function folderPage(folder: Folder, site: Site): Page {
  const readme = overviewOf(folder, site);
  return {
    url: folder.url,
    title: `${folder.path}/`,
    description: readme?.summary.text,
    subject: folder,
    head: [heading(folder.kind, folder.name, tallyOf(folder)), listOf(folder.children, site)],
    sections: [],
    foot: readme && h("article.prose.readme", {}, readme.html),
  };
}

/** The user's Markdown, or else an index. */
export function homePage(site: Site): Page {
  const { root } = site.workspace;
  const readme = overviewOf(root, site);
  const hasTitle = readme?.html.markup.includes("<h1");
  const files = { id: "files", title: "Files", content: listOf(root.children, site) };
  return {
    url: root.url,
    title: undefined,
    description: readme?.summary.text,
    subject: root,
    head: [
      !hasTitle && h("h1", {}, site.options.title),
      readme ? h("article.prose", {}, readme.html) : h("p.lead.faint", {}, tallyOf(root)),
    ],
    sections: readme ? [files] : [...categorySections(site), files],
  };
}
