import { defineRule, type Range } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { remove } from "../source/edits.js";
import { blanksBefore, spaceBefore } from "../source/spaces.js";

export const Whitespace = defineRule({
  meta: {
    description: "No line ends in white space, and no two blank lines follow each other.",
    explanation:
      "Neither can be seen, and both show up in diffs. The text of commands and strings is left alone, since white space may matter there.",
    examples: {
      bad: inWorkflow("1.1", "Int lanes = 4", "", "", "Int tiles = 8"),
      good: inWorkflow("1.1", "Int lanes = 4", "", "Int tiles = 8"),
    },
    tags: ["Spacing", "Style"],
    severity: "note",
    fixable: "safe",
    messages: {
      trailing: "this line ends in white space",
      blank: "this line holds nothing but white space",
      repeated: "one blank line is enough",
    },
  },
  create({ source: { text, lines, tree }, report }) {
    const texts: Range[] = [];
    const check = (): void => {
      let next = 0;
      let blanks: Range[] = [];
      for (const line of lines) {
        while ((texts[next]?.end ?? Infinity) <= line.end) next++;
        const isText = (texts[next]?.start ?? Infinity) <= line.end;
        const trailing = blanksBefore(text, line.end);
        const isBlank = trailing.start === line.start && !isText;
        // Blank lines of the preamble, and right after it, have rules of their own.
        if (isBlank && line.start < (tree.version?.start ?? 0)) continue;
        if (trailing.start < line.end && !isText) {
          report({
            at: trailing,
            messageId: isBlank ? "blank" : "trailing",
            fix: remove(trailing),
          });
        }
        if (isBlank) {
          blanks.push(line);
          continue;
        }
        const [, second] = blanks;
        const at = second && spaceBefore(text, line.start);
        if (second && at && at.start !== tree.version?.end) {
          report({
            at,
            messageId: "repeated",
            fix: remove({ start: second.start, end: line.start }),
          });
        }
        blanks = [];
      }
    };
    return { Text: (node) => void texts.push(node), "Document:exit": check };
  },
});
