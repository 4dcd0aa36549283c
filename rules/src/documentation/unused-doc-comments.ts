import { defineRule } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { remove } from "../source/edits.js";
import { visiting } from "../source/visiting.js";
import { docCommentsOf } from "./doc-comments.js";

export const UnusedDocComments = defineRule({
  meta: {
    description: "A `##` comment stands right above something that can be documented.",
    explanation:
      "That is a task, workflow, struct or enum, an input or output, a struct's member or an enum's choice. Anywhere else it is published nowhere. The unsafe fix makes it a plain comment.",
    examples: {
      bad: inWorkflow("1.1", "## Aligned reads.", "input {", "    File bam", "}"),
      good: inWorkflow("1.1", "input {", "    ## Aligned reads.", "    File bam", "}"),
    },
    tags: ["Documentation"],
    severity: "note",
    fixable: "unsafe",
    yieldsTo: ["EmptyDocComment"],
    messages: {
      floating:
        "this `##` comment stands above nothing; remove the blank line after it, or write `#`",
      misplaced: "what follows this `##` comment cannot be documented; write `#`",
    },
  },
  create({ source, report }) {
    const comments = docCommentsOf(source).filter(({ isPreamble }) => !isPreamble);
    if (comments.length === 0) return undefined;
    const documentable = new Set<number>();
    return {
      ...visiting(
        ["Task", "Workflow", "Struct", "Enum", "EnumChoice"],
        ({ start }) => void documentable.add(start),
      ),
      Declaration({ start }, ancestors) {
        const owner = ancestors.at(-1)?.kind ?? "";
        if (
          ["InputSection", "OutputSection", "Struct"].includes(owner) ||
          source.version === "draft-2"
        )
          documentable.add(start);
      },
      "Document:exit"() {
        for (const comment of comments) {
          if (documentable.has(comment.target ?? -1)) continue;
          const fix = comment.lines.map(({ start }) => remove({ start, end: start + 1 }));
          report({
            at: comment,
            messageId: comment.target === undefined ? "floating" : "misplaced",
            fix,
          });
        }
      },
    };
  },
});
