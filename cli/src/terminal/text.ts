import { eastAsianWidth } from "get-east-asian-width";

// Control characters, and those that reorder or break the text around them.
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** `text` without anything that a terminal would obey. Each such character becomes one other. */
export function plain(text: string, keepLines = false): string {
  return text.replace(UNSAFE, (character) => {
    if (keepLines && (character === "\n" || character === "\t")) return character;
    return /[\t\n\r]/.test(character) ? " " : "\ufffd";
  });
}

/** How many cells of a terminal `text` takes. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const character of text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, "")) {
    width += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function table(rows: readonly (readonly string[])[]): string {
  const widthAt = (column: number): number =>
    Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const widths = rows[0]?.map((_, column) => widthAt(column)) ?? [];
  const lineOf = (row: readonly string[]): string =>
    row
      .map((cell, column) => plain(cell).padEnd(widths[column] ?? 0))
      .join("  ")
      .trimEnd();
  return rows.map(lineOf).join("\n");
}

/** Breaks long lines at spaces. */
export function wrap(text: string): string {
  return plain(text, true).replace(/(?=.{91})(.{1,90}) /g, "$1\n");
}
