import { defineRule } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { replace } from "../source/edits.js";
import { breaksIn, spaceBefore } from "../source/spaces.js";

export const EndingNewline = defineRule({
  meta: {
    description: "A file ends with exactly one line break.",
    explanation: "Tools that work on lines drop or mangle a last line that has no break.",
    examples: { bad: inWorkflow("1.1").trimEnd(), good: inWorkflow("1.1") },
    tags: ["Spacing", "Portability"],
    severity: "note",
    fixable: "safe",
    messages: {
      missing: "the file does not end with a line break",
      extra: "the file ends with blank lines",
    },
  },
  create({ source: { text }, report }) {
    const end = spaceBefore(text, text.length);
    const breaks = breaksIn(text, end);
    if (end.start === 0 || (breaks === 1 && /[\r\n]$/.test(text))) return;
    report({ at: end, messageId: breaks === 0 ? "missing" : "extra", fix: replace(end, "\n") });
  },
});
