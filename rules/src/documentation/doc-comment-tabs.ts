import { defineRule } from "@wdl-lint/core";
import { replace } from "../source/edits.js";
import { docCommentsOf } from "./doc-comments.js";

export const DocCommentTabs = defineRule({
  meta: {
    description: "`##` comments have no tabs.",
    explanation:
      "A tab is as wide as its viewer likes, and in Markdown a leading one makes a block of code.",
    examples: {
      bad: "##\tAligns reads.\n\nversion 1.1\n\nworkflow example {}\n",
      good: "## Aligns reads.\n\nversion 1.1\n\nworkflow example {}\n",
    },
    tags: ["Style", "Clarity"],
    severity: "note",
    fixable: "unsafe",
    messages: { tab: "this `##` comment has a tab; use spaces" },
  },
  create({ source, report }) {
    for (const { lines } of docCommentsOf(source)) {
      const tabbed = lines.filter(({ text }) => text.includes("\t"));
      const fix = tabbed.map((line) =>
        replace(line, line.text.replace(/^##\t/, "## ").replaceAll("\t", "    ")),
      );
      if (tabbed[0]) report({ at: tabbed[0], messageId: "tab", fix });
    }
  },
});
