import { defineRule, type Edit, type Import, type SourceFile } from "@wdl-lint/core";
import { withImports } from "../examples.js";
import { insert, remove } from "../source/edits.js";
import { endOfLine, endsLine, spaceBefore } from "../source/spaces.js";
import { withComments } from "./reorder.js";

const good = withImports('import "qc.wdl"');

export const ImportPlacement = defineRule({
  meta: {
    description: "Imports come right after the version line.",
    explanation: "That is where a reader looks for what a file depends on.",
    examples: {
      bad: { ...good, code: 'version 1.1\n\nworkflow example {}\n\nimport "qc.wdl"\n' },
      good,
    },
    tags: ["Clarity"],
    fixable: "safe",
    yieldsTo: ["CromwellImport"],
    messages: { late: "move this import above the file's definitions" },
  },
  create({ source, report }) {
    const { items } = source.tree;
    const first = items.findIndex(({ kind }) => kind !== "Import");
    for (const item of first < 0 ? [] : items.slice(first)) {
      if (item.kind === "Import")
        report({ at: item, messageId: "late", fix: importAbove(source, item) });
    }
  },
});

/** Moves a late import, with its comments, above the file's first definition. */
export function importAbove(source: SourceFile, item: Import): Edit[] | undefined {
  const { text, tree } = source;
  const anchor =
    tree.items[tree.items.findIndex(({ kind }) => kind !== "Import") - 1] ?? tree.version;
  const place = withComments(source, item, tree.items[tree.items.indexOf(item) - 1]?.end ?? 0);
  if (!place || !anchor || !endsLine(text, anchor.end)) return undefined;
  const gap = anchor.kind === "Import" ? "\n" : "\n\n";
  return [
    insert(endOfLine(text, anchor.end), gap + source.textOf(place)),
    remove({ start: spaceBefore(text, place.start).start, end: place.end }),
  ];
}
