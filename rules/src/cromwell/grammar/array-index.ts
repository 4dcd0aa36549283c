import type { Expression } from "@wdl-lint/core";
import { inWorkflow } from "../../examples.js";
import { insert } from "../../source/edits.js";
import { cromwellRule } from "../dialect.js";

const INPUT = "input { Array[File] bams }";

export const CromwellIndex = cromwellRule({
  meta: {
    description: "An index is simple enough for Cromwell, or is in parentheses.",
    explanation:
      "Between `[` and `]`, Cromwell cannot read a function call, another index or a binary operator, unless they are in parentheses. In draft-2, it also rejects a value that indexes a literal or an expression in parentheses.",
    examples: {
      bad: inWorkflow("1.0", INPUT, "File last = bams[length(bams) - 1]"),
      good: inWorkflow("1.0", INPUT, "File last = bams[(length(bams) - 1)]"),
    },
    fixable: "safe",
    messages: {
      bare: "Cromwell cannot read this index; put it in parentheses",
      target:
        "in draft-2, Cromwell cannot index this expression; move it to a declaration, and index that",
    },
  },
  create: ({ dialect, report }) => ({
    IndexAccess({ target, index: at }, ancestors) {
      const isAffected =
        dialect === "draft-2" && /^(?:Declaration|CallInput)$/.test(ancestors.at(-1)?.kind ?? "");
      if (isAffected && /Literal$|^Parenthesized$/.test(target.kind))
        report({ at: target, messageId: "target" });
      if (needsParentheses(at))
        report({ at, messageId: "bare", fix: [insert(at.start, "("), insert(at.end, ")")] });
    },
  }),
});

function needsParentheses(index: Expression): boolean {
  if (index.kind === "MemberAccess") return needsParentheses(index.target);
  return ["BinaryOperation", "FunctionCall", "IndexAccess"].includes(index.kind);
}
