import { defineRule } from "@wdl-lint/core";
import { commentsIn } from "../source/spaces.js";

export const VersionFirst = defineRule({
  meta: {
    description: "No comment stands before the version line.",
    explanation:
      "Some tools look for the version on the first line alone. Directives are exempt, since only there do they cover the file.",
    examples: {
      bad: "# Aligns reads.\nversion 1.1\n\nworkflow example {}\n",
      good: "version 1.1\n\n# Aligns reads.\nworkflow example {}\n",
    },
    tags: ["Style"],
    severity: "note",
    messages: { comment: "move this comment below the version line" },
  },
  create({ source, report }) {
    const comments = commentsIn(source, { start: 0, end: source.tree.version?.start ?? 0 });
    const at = comments.find(({ text }) => !text.startsWith("#@"));
    if (at) report({ at, messageId: "comment" });
  },
});
