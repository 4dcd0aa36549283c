import type { Code } from "../highlighting/code.js";
import { breakable, breakableAtBrackets, h, type Content } from "../html.js";
import type { Parameter } from "../reading/parameters.js";
import type { File } from "../reading/workspace.js";
import type { Site } from "../site/site.js";
import { parameterNotes } from "./notes.js";

export interface Row {
  readonly id?: string;
  readonly cells: readonly Content[];
}

/** A column's class is its heading in lower case. One that is empty throughout is left out. */
export function table(headings: readonly string[], rows: readonly Row[]): Content {
  const columns = headings
    .map((heading, index) => ({ heading, index, name: heading.toLowerCase() }))
    .filter(({ index }) => rows.some(({ cells }) => cells[index]));
  const head = columns.map(({ heading, name }) => h(`th.of-${name}`, { scope: "col" }, heading));
  const body = rows.map(({ id, cells }) =>
    h(
      "tr",
      { id },
      columns.map(({ index, name }) => h(`td.of-${name}`, {}, cells[index])),
    ),
  );
  return (
    rows.length > 0 && h("table.rows", {}, h("thead", {}, h("tr", {}, head)), h("tbody", {}, body))
  );
}

export function parameterTable(
  parameters: readonly Parameter[],
  { file, code, site }: { readonly file: File; readonly code: Code; readonly site: Site },
  valueHeading = "Default",
): Content {
  const rows = parameters.map(({ name, anchor, type, value, notes }) => ({
    id: anchor,
    cells: [
      h("a", { href: `#${anchor}` }, breakable(name)),
      type && h("code", {}, code.showDedented(type)),
      value && h("code", {}, breakableAtBrackets(code.showDedented(value))),
      parameterNotes(notes, file, site),
    ],
  }));
  return table(["Name", "Type", valueHeading, "Description"], rows);
}

/** Code with a button that copies it, which the site's script adds. */
export function codeBlock(code: Content): Content {
  return h("div.copyable", {}, h("pre", {}, h("code", {}, code)));
}
