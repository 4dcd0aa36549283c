import type { Node, Range, StringLiteral, Text } from "@wdl-lint/core";
import { inWorkflow } from "../../examples.js";
import { cromwellRule, type CromwellContext, type Dialect } from "../dialect.js";
import { isReadablePlaceholder } from "./escaped-placeholder.js";

type Problem = "lines" | "escape" | "sigil" | "backslash" | "quote" | "braces";

/** What may follow a backslash. */
const ESCAPES: Readonly<Record<Dialect, RegExp>> = {
  "draft-2": /[0-7abfnrtv"'?\\]|x[\da-fA-F]|[uU][\da-fA-F]{4}/y,
  "1.0": /[^u]|u[\da-fA-F]{4}/y,
  development: /[nt"'\\]|[0-7]{3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}/y,
  "development-1.1": /[nt"'\\]|[0-7]{3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}/y,
};

export const CromwellString = cromwellRule({
  meta: {
    description: "Strings are written in a way that Cromwell can read.",
    explanation:
      "Cromwell needs a string to end on the line where it starts. In draft-2 and the development versions, it rejects unknown escape sequences such as `\\.`. In WDL 1.0, a backslash does not keep a placeholder from opening, and a string cannot end with an escaped backslash. In draft-2, a string ends at its next quote, even inside a placeholder.",
    examples: {
      bad: inWorkflow("1.0", 'String header = "sample', '    depth"'),
      good: inWorkflow("1.0", String.raw`String header = "sample\ndepth"`),
    },
    messages: {
      lines:
        "Cromwell rejects a string that continues on the next line; join the lines, or write `\\n`",
      escape:
        "Cromwell rejects the escape sequence `{{text}}` in this version; for a backslash, write `\\{{text}}`",
      sigil:
        'Cromwell opens a placeholder here despite the backslash; to get the text, join two strings, as in `"{{sigil}}" + "{"`',
      backslash:
        "Cromwell reads the end of this string as an escaped quote; write the backslash as `\\134`",
      quote:
        "in draft-2, Cromwell ends the outer string at this quote; use the other kind of quote here",
      braces:
        "in draft-2, Cromwell ends a string's placeholder at the first `}`; move this to a declaration",
    },
  },
  create: (context) => ({
    StringLiteral(literal, ancestors) {
      if (literal.quote === "<<<") return;
      if (context.dialect === "draft-2") checkNesting(context, literal, ancestors);
      const text = context.source.textOf(literal);
      if (!/[\\\r\n]/.test(text)) return;
      const texts = literal.parts.filter((part) => part.kind === "Text");
      const lines = context.dialect === "draft-2" ? [text] : texts.map(({ raw }) => raw);
      if (lines.some((raw) => /[\r\n]/.test(raw)))
        context.report({ at: firstCharacterOf(literal), messageId: "lines" });
      for (const part of texts) checkEscapes(context, part, part.end === literal.end - 1);
    },
  }),
});

function firstCharacterOf({ start }: Range): Range {
  return { start, end: start + 1 };
}

function checkEscapes(
  { model, dialect, report }: CromwellContext<Problem>,
  { raw, start }: Text,
  isLast: boolean,
): void {
  const known = ESCAPES[dialect];
  for (const { index, 0: text } of raw.matchAll(/\\[^\r\n]/g)) {
    const at = { start: start + index, end: start + index + text.length };
    known.lastIndex = index + 1;
    if (!known.test(raw)) {
      report({ at, messageId: "escape", data: { text } });
    } else if (dialect === "1.0" && /^[~$]\{/.test(raw.slice(index + 1, index + 3))) {
      if (!isReadablePlaceholder(model, raw.slice(index + 1)))
        report({ at, messageId: "sigil", data: { sigil: text.charAt(1) } });
    } else if (dialect === "1.0" && isLast && text === "\\\\" && index + 2 === raw.length) {
      report({ at, messageId: "backslash" });
    }
  }
}

function checkNesting(
  { source, report }: CromwellContext<Problem>,
  literal: StringLiteral,
  ancestors: readonly Node[],
): void {
  if (ancestors.some((outer) => outer.kind === "StringLiteral" && outer.quote === literal.quote))
    return report({ at: firstCharacterOf(literal), messageId: "quote" });
  for (const part of literal.parts) {
    if (part.kind === "Placeholder" && source.textOf(part).slice(0, -1).includes("}"))
      report({ at: part, messageId: "braces" });
  }
}
