import { defineRule, type Import, type Range } from "@wdl-lint/core";
import { withImports } from "../examples.js";
import { remove, replace, withBreaks } from "../source/edits.js";
import { blanksBefore, breaksIn, commentsIn, gapsIn, startsLine } from "../source/spaces.js";

export const ImportWhitespace = defineRule({
  meta: {
    description: "Imports form one block, with single spaces between their words.",
    explanation: "So written, they can be read, sorted and searched as a list.",
    examples: {
      bad: withImports('import "align.wdl"', "", 'import  "qc.wdl"'),
      good: withImports('import "align.wdl"', 'import "qc.wdl"'),
    },
    tags: ["Spacing", "Style"],
    severity: "note",
    fixable: "safe",
    messages: {
      blank: "remove the blank line between these imports",
      indented: "an import is not indented",
      inside: "write an import on one line, with one space between its words",
    },
  },
  create({ source, report }) {
    const { text, tree } = source;
    tree.items.forEach((item, index) => {
      if (item.kind !== "Import") return;
      const before = tree.items[index - 1];
      for (const gap of before?.kind === "Import"
        ? gapsIn(text, { start: before.end, end: item.start })
        : []) {
        // More than one blank line is a finding of `Whitespace`.
        if (breaksIn(text, gap) === 2)
          report({ at: gap, messageId: "blank", fix: withBreaks(text, gap, 1) });
      }
      const indentation = blanksBefore(text, item.start);
      if (indentation.start < item.start && startsLine(text, item.start)) {
        report({ at: indentation, messageId: "indented", fix: remove(indentation) });
      }
      const [comment] = commentsIn(source, item);
      const odd = oddSpacesIn(text, item);
      const at = comment ?? odd[0];
      if (at)
        report({
          at,
          messageId: "inside",
          fix: comment ? undefined : odd.map((gap) => replace(gap, " ")),
        });
    });
  },
});

function oddSpacesIn(text: string, { start, end, uri }: Import): Range[] {
  const masked =
    text.slice(start, uri.start) + "x".repeat(uri.end - uri.start) + text.slice(uri.end, end);
  return Array.from(masked.matchAll(/\s{2,}|[^\S ]/g), ({ index, 0: { length } }) => ({
    start: start + index,
    end: start + index + length,
  }));
}
