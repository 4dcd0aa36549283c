import { defineRule, type Edit, type Node } from "@wdl-lint/core";
import { inWorkflow } from "../examples.js";
import { replace } from "../source/edits.js";

export const DoubleQuotes = defineRule({
  meta: {
    description: "Strings are in double quotes.",
    explanation:
      "Both kinds mean the same in WDL, although not in the shell beside it. A string that holds a bare double quote is exempt. So is one inside another in draft-2, since its engines cannot nest one kind of quote.",
    examples: {
      bad: inWorkflow("1.1", "String build = 'hg38'"),
      good: inWorkflow("1.1", 'String build = "hg38"'),
    },
    tags: ["Style", "Clarity"],
    severity: "note",
    fixable: "safe",
    messages: { single: "write this string in double quotes" },
  },
  create: ({ source, report }) => ({
    StringLiteral(literal, ancestors) {
      const { start, end, quote, parts } = literal;
      if (quote !== "'") return;
      const needsEscapes = parts.some(
        (part) => part.kind === "Text" && part.raw.replace(/\\[^]/g, "").includes('"'),
      );
      if (needsEscapes) return;
      const isString = ({ kind }: Node): boolean => kind === "StringLiteral";
      const holdsQuotes = parts.some(
        (part) => part.kind === "Placeholder" && /["']/.test(source.textOf(part)),
      );
      if (source.version === "draft-2" && (ancestors.some(isString) || holdsQuotes)) return;
      const texts = parts
        .filter((part) => part.kind === "Text")
        .map((part) => replace(part, requoted(part.raw)));
      const quoteAt = (offset: number): Edit => replace({ start: offset, end: offset + 1 }, '"');
      const fix = [quoteAt(start), ...texts, quoteAt(end - 1)];
      report({ at: literal, messageId: "single", fix });
    },
  }),
});

function requoted(raw: string): string {
  return raw.replace(/\\[^]/g, (escape) => (escape === "\\'" ? "'" : escape));
}
