import { defineRule, type Comment } from "@wdl-lint/core";
import { remove } from "../source/edits.js";
import { spaceAfter } from "../source/spaces.js";
import { docCommentsOf } from "./doc-comments.js";

export const PreambleCommentPlacement = defineRule({
  meta: {
    description: "A `##` comment that describes no element stands before the version line.",
    explanation:
      "There it describes the file. Further down, with a blank line after it, no tool shows it. The unsafe fix makes it a plain comment.",
    examples: {
      bad: "version 1.1\n\n## Aligns reads.\n\nworkflow example {}\n",
      good: "## Aligns reads.\n\nversion 1.1\n\nworkflow example {}\n",
    },
    tags: ["Style", "Clarity", "SprocketCompatibility"],
    severity: "note",
    fixable: "unsafe",
    yieldsTo: ["UnusedDocComments"],
    messages: {
      floating:
        "this `##` comment describes nothing; move it before the version line, or write `#`",
    },
  },
  create({ source, report }) {
    const runs: Comment[][] = [];
    for (const { lines, start, isPreamble, target } of docCommentsOf(source)) {
      if (isPreamble || target !== undefined) continue;
      const run = runs.at(-1);
      if (run && spaceAfter(source.text, run.at(-1)?.end ?? 0).end === start) run.push(...lines);
      else runs.push([...lines]);
    }
    for (const lines of runs) {
      const fix = lines.map(({ start }) => remove({ start, end: start + 1 }));
      report({
        at: { start: lines[0]?.start ?? 0, end: lines.at(-1)?.end ?? 0 },
        messageId: "floating",
        fix,
      });
    }
  },
});
