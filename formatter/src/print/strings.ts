import type { Placeholder, StringLiteral } from "@wdl-lint/core";
import type { Doc } from "prettier";
import { concat, removeLines, verbatim } from "./builders.js";
import type { Layout } from "./layout.js";

export function printString(layout: Layout, literal: StringLiteral): Doc {
  const { source, options } = layout;
  const { quote, parts } = literal;
  // Draft-2's engines read a string to its next quote, whatever placeholder that stands in.
  const nestsQuotes =
    source.version === "draft-2" &&
    parts.some((part) => part.kind === "Placeholder" && /["']/.test(source.textOf(part)));
  if (nestsQuotes && !source.textOf(literal).includes("\n")) return source.textOf(literal);
  const wanted = quoteFor(literal, options.singleQuote ? "'" : '"');
  const content = parts.map((part) => {
    if (part.kind === "Placeholder") return printPlaceholder(layout, part);
    return verbatim(quote === "<<<" || quote === wanted ? part.raw : requoted(part.raw, quote));
  });
  return quote === "<<<" ? ["<<<", content, ">>>"] : concat([wanted, concat(content), wanted]);
}

/**
 * A string keeps its quotes if it contains the others without an escape. So does a string that
 * spans lines, because the quotes around it decide where the parser thinks that it ends.
 */
function quoteFor({ quote, parts }: StringLiteral, preferred: string): string {
  if (quote === preferred) return quote;
  const mustKeep = parts.some(
    (part) =>
      part.kind === "Text" &&
      (part.raw.replace(/\\[^]/g, "").includes(preferred) || /[\r\n]/.test(part.raw)),
  );
  return mustKeep ? quote : preferred;
}

function requoted(raw: string, old: string): string {
  return raw.replace(/\\[^]/g, (escape) => (escape === `\\${old}` ? old : escape));
}

/** One that stands on one line stays on it, however long that gets. */
export function printPlaceholder(layout: Layout, placeholder: Placeholder): Doc {
  const { sigil, options, expression } = placeholder;
  const settings = options.map((option) => [layout.print(option), " "]);
  const content = concat([...settings, layout.print(expression)]);
  // Such an expression gains parentheses if it breaks, and Cromwell rejects those after an option.
  const mustStayFlat =
    options.length > 0 &&
    (expression.kind === "IfThenElse" || expression.kind === "BinaryOperation") &&
    !layout.source.comments.some(({ start }) => expression.start < start && start < expression.end);
  const keepsLines =
    typeof content === "string" ||
    (layout.source.textOf(placeholder).includes("\n") && !mustStayFlat);
  return concat([sigil, "{", keepsLines ? content : removeLines(content), "}"]);
}
