import type { Position } from "@wdl-lint/core";

/** Finds the lines and columns of offsets in a text, whose lines are counted when first needed. */
export function positionsIn(text: string): (offset: number) => Position {
  let starts: number[] | undefined;
  return (offset) => {
    starts ??= [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
    const line = starts.findLastIndex((start) => start <= offset);
    return { line: line + 1, column: offset - (starts[line] ?? 0) + 1 };
  };
}

/** The same, written as `inputs.json:3:5`. */
export function placesIn(name: string, text: string): (offset: number) => string {
  const positionOf = positionsIn(text);
  return (offset) => {
    const { line, column } = positionOf(offset);
    return `${name}:${line}:${column}`;
  };
}
