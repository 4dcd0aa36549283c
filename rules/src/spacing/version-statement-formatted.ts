import { defineRule } from "@wdl-lint/core";
import { isLicenceLine } from "../document/licence.js";
import { inWorkflow } from "../examples.js";
import { replace, unlessCommented, withBreaks } from "../source/edits.js";
import { breaksIn, commentsIn, gapsIn, spaceBefore } from "../source/spaces.js";

export const VersionStatementFormatted = defineRule({
  meta: {
    description: "The version line stands apart, with one blank line on each side.",
    explanation:
      "It decides how all else is read, so it should be easy to find. It begins the file if no comment does, and may follow a copyright or SPDX line directly.",
    examples: { bad: inWorkflow("1.1").replace("\n\n", "\n"), good: inWorkflow("1.1") },
    tags: ["Spacing", "Style"],
    severity: "note",
    fixable: "safe",
    messages: {
      first: "nothing should stand before the version line",
      before: "put one blank line, and no other white space, before the version line",
      inside: "write `version {{spelling}}`, with one space",
      after: "put one blank line after the version line",
    },
  },
  create({ source, report }) {
    const { text, tree } = source;
    const { version } = tree;
    if (!version) return;
    const before = spaceBefore(text, version.start);
    const comment = commentsIn(source, { start: 0, end: version.start }).at(-1);
    const space = source
      .textOf({ start: comment?.end ?? 0, end: version.start })
      .replace(/\r\n?/g, "\n");
    const allowed = comment ? ["\n\n", ...(isLicenceLine(comment) ? ["\n"] : [])] : [""];
    if (!allowed.includes(space)) {
      const fix = replace(before, comment ? "\n\n" : "");
      report({ at: before, messageId: comment ? "before" : "first", fix });
    }
    const { spelling } = version;
    if (source.textOf(version) !== `version ${spelling}`) {
      const fix = unlessCommented(source, version, replace(version, `version ${spelling}`));
      report({ at: version, messageId: "inside", data: { spelling }, fix });
    }
    const gaps = gapsIn(text, { start: version.end, end: text.length });
    const after = gaps.find((gap) => breaksIn(text, gap) > 0) ?? gaps[0];
    if (after && after.end < text.length && breaksIn(text, after) !== 2) {
      report({ at: after, messageId: "after", fix: withBreaks(text, after, 2) });
    }
  },
});
