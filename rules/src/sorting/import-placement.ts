import { defineRule } from "@wdl-lint/core";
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
    messages: { late: "move this import above the file's definitions" },
  },
  create({ source, report }) {
    const { text, tree } = source;
    const first = tree.items.findIndex(({ kind }) => kind !== "Import");
    const anchor = tree.items[first - 1] ?? tree.version;
    tree.items.forEach((item, index) => {
      if (item.kind !== "Import" || first < 0 || index < first) return;
      const place = withComments(source, item, tree.items[index - 1]?.end ?? 0);
      const fix = place &&
        anchor &&
        endsLine(text, anchor.end) && [
          insert(
            endOfLine(text, anchor.end),
            (anchor.kind === "Import" ? "\n" : "\n\n") + source.textOf(place),
          ),
          remove({ start: spaceBefore(text, place.start).start, end: place.end }),
        ];
      report({ at: item, messageId: "late", fix: fix || undefined });
    });
  },
});
