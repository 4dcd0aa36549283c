import { defineRule } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { constantText } from "../source/expressions.js";

const INPUT = "input { String sample }";

/** Tested on the literal as it is written, because Cromwell reads `"\.bam"` as `.bam`. */
const PATTERN_SYNTAX = /[*?|[]|\\\\\.|\$["']$/;

export const MistakenPattern = defineRule({
  meta: {
    description: "`sub` gets a regular expression, and `basename` gets plain text.",
    explanation:
      'The pattern of `sub` is a regular expression, so `sub("a.b", ".", "_")` gives `___`, and `"|"` matches between all characters. The suffix of `basename` is plain text, so a wildcard or a regular expression there never matches, and the suffix stays in the name.',
    examples: {
      bad: inWorkflow("1.0", INPUT, 'String name = sub(sample, ".", "_")'),
      good: inWorkflow("1.0", INPUT, 'String name = sub(sample, "[.]", "_")'),
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: {
      everywhere:
        'the regular expression `{{text}}` matches everywhere in the text; to match the character itself, write `"[{{text}}]"`',
      suffix:
        "`basename` removes this suffix only if the name ends with exactly this text; write a plain suffix, or use `sub` for a pattern",
    },
  },
  create: ({ source, report }) => ({
    FunctionCall({ name: { name }, arguments: [, at] }) {
      if (!at || (name !== "sub" && name !== "basename")) return;
      const text = constantText(at) ?? "";
      if (name === "sub" && (text === "." || text === "|"))
        report({ at, messageId: "everywhere", data: { text } });
      if (name === "basename" && text !== "" && PATTERN_SYNTAX.test(source.textOf(at)))
        report({ at, messageId: "suffix" });
    },
  }),
});
