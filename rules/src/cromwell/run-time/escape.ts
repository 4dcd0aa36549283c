import { inWorkflow } from "../../examples.js";
import { cromwellRule, isDevelopment } from "../dialect.js";

const ESCAPES = /\\(?:([av]|x[\da-fA-F]{2}|U[\da-fA-F]{8})|([~$])\{|[^])/g;

export const CromwellEscape = cromwellRule({
  meta: {
    description: "Strings use only escape sequences that Cromwell evaluates correctly.",
    explanation:
      'In draft-2 and WDL 1.0, Cromwell drops the backslash of `\\x`, `\\U`, `\\a` and `\\v`, so `"\\x41"` is `x41` instead of `A`. Octal escapes and `\\u` work. A backslash also does not keep Cromwell from filling in a placeholder.',
    examples: {
      bad: inWorkflow("1.0", String.raw`String separator = "\x1f"`),
      good: inWorkflow("1.0", String.raw`String separator = "\u001f"`),
    },
    yieldsTo: ["CromwellCommand", "CromwellString"],
    messages: {
      opens:
        "Cromwell fills in this placeholder despite the backslash; remove the backslash if you want the value",
      dropped:
        "Cromwell drops the backslash of `{{text}}`, and keeps the rest as text; write the character as `\\u` and four hexadecimal digits",
    },
  },
  create: ({ dialect, report }) => ({
    Text({ raw, start }, ancestors) {
      if (!raw.includes("\\") || ancestors.some(({ kind }) => kind === "MetaEntry")) return;
      const isCommand = ancestors.at(-1)?.kind === "CommandSection";
      // The checker reads the commands of the older versions as Cromwell does.
      if (isCommand !== isDevelopment(dialect)) return;
      for (const { index, 0: text, 1: dropped, 2: sigil } of raw.matchAll(ESCAPES)) {
        const at = { start: start + index, end: start + index + text.length };
        if (dropped && !isCommand) report({ at, messageId: "dropped", data: { text } });
        if (sigil === "~" ? dialect !== "draft-2" : sigil && !isCommand)
          report({ at, messageId: "opens" });
      }
    },
  }),
});
