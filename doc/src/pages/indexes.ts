import { h } from "../html.js";
import type { Site } from "../site/site.js";
import { URLS } from "../site/urls.js";
import { capitalized } from "../text/labels.js";
import { listOf } from "./lists.js";
import type { Page, Section } from "./page.js";

/** The lists of all workflows, all tasks and all types. */
export function indexPages(site: Site): Page[] {
  return (["workflows", "tasks", "types"] as const).flatMap((name) => {
    const items = site.indexes[name];
    if (items.length === 0) return [];
    const isGrouped = items.some(({ category }) => category);
    const title = capitalized(name);
    return {
      url: URLS[name],
      title,
      head: [h("h1", {}, title), !isGrouped && listOf(items, site, true)],
      sections: isGrouped ? categorySections(site) : [],
    };
  });
}

export function categorySections(site: Site): Section[] {
  return site.categories.map(({ anchor, title, workflows }) => ({
    id: anchor,
    title,
    content: listOf(workflows, site, true),
  }));
}
