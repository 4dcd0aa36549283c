import { defineRule, type Comment } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { insert, remove, replace } from "../source/edits.js";
import { blanksBefore, breaksIn, commentsIn, spaceBefore } from "../source/spaces.js";

type Kind = "directive" | "preamble" | "other";

export const PreambleFormatted = defineRule({
  meta: {
    description: "Before the version line stand directives, a blank line, and `##` comments.",
    explanation:
      "The `##` comments there describe the file, and documentation tools read them as one block of Markdown. Turning another comment into one is an unsafe fix, since it is then published.",
    examples: {
      bad: `# Aligns reads.\n\n${inWorkflow("1.1")}`,
      good: `## Aligns reads.\n\n${inWorkflow("1.1")}`,
    },
    tags: ["Spacing", "Style", "SprocketCompatibility"],
    severity: "note",
    fixable: "safe",
    messages: {
      plain: "a comment before the version line begins with `## `",
      space: "put a space after the `##`",
      leading: "nothing should stand before this comment",
      late: "directives come before the `##` comments",
      apart: "put one blank line between the directives and the `##` comments",
      together: "remove the blank line; write `##` for an empty line of the preamble",
    },
  },
  create({ source, report }) {
    const { text, tree } = source;
    const comments = commentsIn(source, { start: 0, end: tree.version?.start ?? 0 });
    let hasPreamble = false;
    comments.forEach((comment, index) => {
      const [kind, before] = [kindOf(comment), comments[index - 1]];
      const leading = before ? blanksBefore(text, comment.start) : spaceBefore(text, comment.start);
      if (leading.start < leading.end)
        report({ at: leading, messageId: "leading", fix: remove(leading) });
      if (kind === "other" && (!before || kindOf(before) !== "other")) {
        const end = comments.findIndex(
          (later, place) => place > index && kindOf(later) !== "other",
        );
        const run = comments.slice(index, end < 0 ? undefined : end);
        const fix = run.map((each) => replace(each, each.text.replace(/^#+ ?/, "## ").trimEnd()));
        const at = { start: comment.start, end: run.at(-1)?.end ?? comment.end };
        report({ at, messageId: "plain", fix, fixKind: "unsafe" });
      } else if (kind === "directive" && hasPreamble && before && kindOf(before) !== "directive") {
        report({ at: comment, messageId: "late" });
      } else if (/^##[^#\s]/.test(comment.text)) {
        report({ at: comment, messageId: "space", fix: insert(comment.start + 2, " ") });
      }
      if (
        before &&
        kind !== "other" &&
        kindOf(before) !== "other" &&
        !(hasPreamble && kindOf(before) !== kind)
      ) {
        const gap = { start: before.end, end: leading.start };
        const isApart = kindOf(before) !== kind;
        const isRight =
          breaksIn(text, gap) === (isApart ? 2 : 1) && !/[ \t]/.test(source.textOf(gap));
        const fix = replace(gap, isApart ? "\n\n" : "\n");
        if (!isRight) report({ at: gap, messageId: isApart ? "apart" : "together", fix });
      }
      hasPreamble ||= kind === "preamble";
    });
  },
});

function kindOf({ text }: Comment): Kind {
  if (text.startsWith("#@")) return "directive";
  return /^##(?!#)/.test(text) ? "preamble" : "other";
}
