import type { CommandSection, Placeholder } from "@wdl-lint/core";

/** One line of a command: its leading blanks, and the text and placeholders after them. */
export interface ScriptLine {
  readonly indentation: string;
  readonly content: readonly (string | Placeholder)[];
}

/** The first line is what follows the opening bracket, and the last what precedes the closing one. */
export function linesOf({ parts }: CommandSection): ScriptLine[] {
  const lines: ScriptLine[] = [];
  let content: (string | Placeholder)[] = [];
  const begin = (text: string): void => {
    const start = text.search(/[^ \t]|$/);
    content = start < text.length ? [text.slice(start)] : [];
    lines.push({ indentation: text.slice(0, start), content });
  };
  if (parts[0]?.kind !== "Text") begin("");
  for (const part of parts) {
    if (part.kind === "Placeholder") {
      content.push(part);
      continue;
    }
    part.raw.split("\n").forEach((text, index) => {
      if (index > 0 || lines.length === 0) begin(text);
      else if (text !== "") content.push(text);
    });
  }
  return lines;
}

/** How many blanks all the lines that are not empty begin with. */
export function commonIndentation(lines: readonly ScriptLine[]): number {
  return lines.reduce(
    (least, { indentation, content }) =>
      content.length > 0 ? Math.min(least, indentation.length) : least,
    Infinity,
  );
}
