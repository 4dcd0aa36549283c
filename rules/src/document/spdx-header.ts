import { defineRule, nextCode } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { insert } from "../source/edits.js";
import { commentsIn } from "../source/spaces.js";
import { isLicenceLine } from "./licence.js";

const HEADER = "## Aligns reads.\n#\n# SPDX-License-Identifier: MIT\n# Copyright Example Lab\n";

export const SpdxHeader = defineRule({
  meta: {
    description: "A file names its licence and copyright before the version line.",
    explanation:
      "WDL files are copied and imported one by one, away from their repository's licence. The two lines stand below any `##` comments, with a line of just `#` between.",
    examples: { bad: inWorkflow("1.1"), good: HEADER + inWorkflow("1.1") },
    tags: ["Style"],
    severity: "note",
    fixable: "safe",
    messages: {
      licence: "the file has no `# SPDX-License-Identifier: …` line at its top",
      copyright: "the file has no `# Copyright …` line at its top",
      order: "the licence and copyright belong below the `##` comments",
      apart: "put a line of just `#` between the `##` comments and this",
    },
  },
  create({ source, report }) {
    const { text, tree } = source;
    const comments = commentsIn(source, { start: 0, end: nextCode(text, 0) });
    const has = (pattern: RegExp): boolean =>
      comments.some((comment) => pattern.test(comment.text));
    const at = tree.version ?? { start: 0, end: 0 };
    if (!has(/SPDX-License-Identifier:\s*\S/)) report({ at, messageId: "licence" });
    else if (!has(/Copyright|©/)) report({ at, messageId: "copyright" });
    const index = comments.findIndex(isLicenceLine);
    const first = comments[index];
    if (!first) return;
    if (comments.slice(index).some((comment) => comment.text.startsWith("## ")))
      report({ at: first, messageId: "order" });
    else if (comments[index - 1]?.text.startsWith("##"))
      report({ at: first, messageId: "apart", fix: insert(first.start, "#\n") });
  },
});
