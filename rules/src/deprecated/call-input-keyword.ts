import { defineRule, isAtLeast } from "@wdl-lint/core";
import { isInDevelopment } from "../cromwell/dialect.js";
import { calling } from "../examples.js";
import { remove, removeToLineEnd, unlessCommented } from "../source/edits.js";
import { endsLine, spaceAfter } from "../source/spaces.js";

export const CallInputKeyword = defineRule({
  meta: {
    description: "From WDL 1.2 on, a call has no `input:`.",
    explanation:
      "The keyword is optional there, and deprecated. `version development` is exempt, because Cromwell needs the keyword.",
    examples: {
      bad: calling("1.2", 'call align { input: bam = "a.bam" }'),
      good: calling("1.2", 'call align { bam = "a.bam" }'),
    },
    tags: ["Deprecated", "Style"],
    severity: "note",
    fixable: "safe",
    aliases: { DeprecatedInputKeyword: [] },
    messages: { keyword: "`input:` is not needed from WDL 1.2 on" },
  },
  create: ({ source, report }) => ({
    Call({ inputKeyword: at }) {
      const { text, version } = source;
      if (!at || !isAtLeast(version, "1.2") || isInDevelopment(source)) return;
      const after = spaceAfter(text, at.end);
      const isLast = endsLine(text, at.end) && !/^[ \t]*#/.test(text.slice(at.end, after.end + 1));
      const fix = isLast ? removeToLineEnd(text, at) : remove({ start: at.start, end: after.end });
      report({ at, messageId: "keyword", fix: unlessCommented(source, at, fix) });
    },
  }),
});
