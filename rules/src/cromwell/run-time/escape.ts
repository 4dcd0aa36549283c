import { inWorkflow } from "../../examples.js";
import { cromwellRule, isDevelopment } from "../dialect.js";

export const CromwellEscape = cromwellRule({
  meta: {
    description: "Strings use only escape sequences that Cromwell evaluates correctly.",
    explanation:
      'In draft-2 and WDL 1.0, Cromwell drops the backslash of `\\x`, `\\U`, `\\a` and `\\v`, so `"\\x41"` is `x41` instead of `A`. Octal escapes and `\\u` work.',
    examples: {
      bad: inWorkflow("1.0", String.raw`String separator = "\x1f"`),
      good: inWorkflow("1.0", String.raw`String separator = "\u001f"`),
    },
    yieldsTo: ["CromwellString"],
    messages: {
      dropped:
        "Cromwell drops the backslash of `{{text}}`, and keeps the rest as text; write the character as `\\u` and four hexadecimal digits",
    },
  },
  create({ dialect, report }) {
    if (isDevelopment(dialect)) return undefined;
    return {
      Text({ raw, start }, ancestors) {
        if (ancestors.at(-1)?.kind !== "StringLiteral" || !raw.includes("\\")) return;
        if (ancestors.some(({ kind }) => kind === "MetaEntry")) return;
        for (const { index, 0: text, 1: dropped } of raw.matchAll(
          /\\(?:([av]|x[\da-fA-F]{2}|U[\da-fA-F]{8})|[^])/g,
        )) {
          const at = { start: start + index, end: start + index + text.length };
          if (dropped) report({ at, messageId: "dropped", data: { text } });
        }
      },
    };
  },
});
