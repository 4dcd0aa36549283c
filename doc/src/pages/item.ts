import type { Item } from "../reading/workspace.js";
import type { Site } from "../site/site.js";
import { overviewOf } from "./lists.js";
import { introduction } from "./notes.js";
import type { Page } from "./page.js";

/** The page of a workflow, a task, a struct or an enum, around the sections of its kind. */
export function itemPage(item: Item, site: Site, sections: Page["sections"]): Page {
  return {
    url: item.url,
    title: item.title,
    description: overviewOf(item, site)?.summary.text,
    subject: item,
    head: introduction(item, site),
    sections,
  };
}
