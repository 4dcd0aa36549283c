import { defineRule } from "@wdl-lint/core";
import { inWorkflow } from "../../examples.js";
import { insert, remove, replace, unlessCommented } from "../../source/edits.js";
import { blanksBefore, endOfLine, spaceAfter } from "../../source/spaces.js";
import { dialectOf } from "../dialect.js";

const SPELLINGS = ["1.0", "development", "development-1.1"];

export const CromwellVersion = defineRule({
  meta: {
    description: "The version line is one that Cromwell can read.",
    explanation:
      "Cromwell reads draft-2, `1.0`, `development` and `development-1.1`. It looks for a line that has exactly `version`, one space and the version. With anything else on that line, even a comment, it reads the file as draft-2 and reports a confusing syntax error. It also cannot read a byte-order mark, which some Windows editors add.\n\nVersions 1.1 and later are reported only with `runs_on: [cromwell]`.",
    examples: { bad: inWorkflow("1.0 # for Terra"), good: `# for Terra\n${inWorkflow("1.0")}` },
    tags: ["Cromwell"],
    likelyBug: true,
    fixable: "safe",
    messages: {
      unsupported:
        "Cromwell does not support `version {{spelling}}`; write `version 1.0`, or `version development-1.1` for most of WDL 1.1",
      spacing: "Cromwell recognizes the version only as `version {{spelling}}`, with one space",
      shared:
        "Cromwell recognizes the version only if it is alone on its line; move this to another line",
      mark: "Cromwell cannot read a file that starts with a byte-order mark; save it as UTF-8 without one",
      empty: "Cromwell rejects a file that has neither a version line nor any code",
    },
  },
  create(context) {
    const { source, runsOn, report } = context;
    const { text, tree } = source;
    const { version } = tree;
    if (!dialectOf(context) && !runsOn.includes("cromwell")) return;
    if (source.hasByteOrderMark) report({ at: { start: 0, end: 0 }, messageId: "mark" });
    if (!version) {
      if (tree.items.length === 0) report({ at: { start: 0, end: 0 }, messageId: "empty" });
      return;
    }
    const data = { spelling: version.spelling };
    if (!SPELLINGS.includes(version.spelling)) {
      const fix = version.spelling === "draft-3" ? replace(version, "version 1.0") : undefined;
      return report({ at: version, messageId: "unsupported", data, fix });
    }
    const wanted = `version ${version.spelling}`;
    if (source.textOf(version) !== wanted) {
      const fix = unlessCommented(source, version, replace(version, wanted));
      report({ at: version, messageId: "spacing", data, fix });
    }
    const gap = spaceAfter(text, version.end);
    const rest = { start: gap.end, end: endOfLine(text, version.end) };
    if (rest.start >= rest.end) return;
    // A directive applies to what is on its line, so it cannot be moved.
    const fix =
      text[rest.start] !== "#"
        ? replace(gap, "\n")
        : text[rest.start + 1] !== "@" && [
            insert(blanksBefore(text, version.start).start, `${source.textOf(rest)}\n`),
            remove({ start: version.end, end: rest.end }),
          ];
    report({ at: rest, messageId: "shared", fix: fix || undefined });
  },
});
