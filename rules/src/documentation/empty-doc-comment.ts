import { defineRule } from "@wdl-lint/core";
import { removeToLineEnd } from "../source/edits.js";
import { docCommentsOf } from "./doc-comments.js";

export const EmptyDocComment = defineRule({
  meta: {
    description: "A block of `##` comments has some text.",
    explanation:
      "An empty one documents nothing, and hides the description in `meta` where such comments win over it.",
    examples: {
      bad: "version 1.1\n\n##\nworkflow example {}\n",
      good: "version 1.1\n\n## Aligns reads.\nworkflow example {}\n",
    },
    tags: ["Clarity", "Documentation"],
    severity: "note",
    fixable: "unsafe",
    messages: { empty: "this `##` comment is empty" },
  },
  create({ source, report }) {
    for (const comment of docCommentsOf(source)) {
      if (comment.lines.some(({ text }) => text.trimEnd() !== "##")) continue;
      report({ at: comment, messageId: "empty", fix: removeToLineEnd(source.text, comment) });
    }
  },
});
