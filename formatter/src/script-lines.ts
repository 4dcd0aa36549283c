import type { CommandSection, Placeholder } from "@wdl-lint/core";

/** One line of a command: its leading blanks, and the text and placeholders after them. */
export interface ScriptLine {
  readonly indentation: string;
  readonly content: readonly (string | Placeholder)[];
}

/** The first line is what follows the opening bracket, and the last what precedes the closing one. */
export function linesOf({ parts }: CommandSection): ScriptLine[] {
  const lines: (string | Placeholder)[][] = [[]];
  for (const part of parts) {
    const [first = "", ...rest] = part.kind === "Text" ? part.raw.split("\n") : [part];
    lines.at(-1)?.push(first);
    for (const line of rest) lines.push([line]);
  }
  return lines.map((pieces) => {
    const [first = "", ...rest] = pieces;
    const indentation = typeof first === "string" ? (/^[ \t]*/.exec(first)?.[0] ?? "") : "";
    const content = [typeof first === "string" ? first.slice(indentation.length) : first, ...rest];
    return { indentation, content: content.filter((piece) => piece !== "") };
  });
}

/** How many blanks all the lines that are not empty begin with. */
export function commonIndentation(lines: readonly ScriptLine[]): number {
  return lines.reduce(
    (least, { indentation, content }) =>
      content.length > 0 ? Math.min(least, indentation.length) : least,
    Infinity,
  );
}
