import { defineRule } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";

export const TodoComment = defineRule({
  meta: {
    description: "No comment says `TODO`.",
    explanation:
      "Work that is left to do is easier to find in a tracker, or in this rule's report, than in a comment.",
    examples: {
      bad: inWorkflow("1.1", "# TODO: make this an input", "Int lanes = 4"),
      good: inWorkflow("1.1", "input { Int lanes = 4 }"),
    },
    tags: ["Style"],
    severity: "note",
    aliases: { FlaggedComment: [] },
    options: {
      keywords: {
        type: "array",
        items: { type: "string", minLength: 1 },
        default: ["TODO"],
        description: "The words to report.",
      },
    },
    messages: { keyword: "this comment says `{{keyword}}`" },
  },
  create({ source, options, report }) {
    for (const { text, start } of source.comments) {
      const keyword = options.keywords.find((word) => text.includes(word));
      if (keyword === undefined) continue;
      const offset = start + text.indexOf(keyword);
      report({
        at: { start: offset, end: offset + keyword.length },
        messageId: "keyword",
        data: { keyword },
      });
    }
  },
});
