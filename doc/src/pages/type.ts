import type { Code } from "../highlighting/code.js";
import { parametersOf } from "../reading/parameters.js";
import type { Item } from "../reading/workspace.js";
import type { Site } from "../site/site.js";
import { itemPage } from "./item.js";
import { listOf } from "./lists.js";
import type { Page } from "./page.js";
import { parameterTable } from "./tables.js";

/** The page of a struct or an enum. */
export function typePage(item: Item, code: Code, site: Site): Page {
  const content = parameterTable(parametersOf(item), { file: item.parent, code, site }, "Value");
  return itemPage(item, site, [
    item.kind === "enum"
      ? { id: "choices", title: "Choices", content }
      : { id: "members", title: "Members", content },
    { id: "used-by", title: "Used by", content: listOf(site.usage.get(item) ?? [], site, true) },
  ]);
}
