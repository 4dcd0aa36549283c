import { printable } from "@wdl-lint/core";
import { eastAsianWidth } from "get-east-asian-width";

/** How many cells of a terminal `text` takes. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const character of text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, "")) {
    width += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}

export function table(rows: readonly (readonly string[])[]): string {
  const widthAt = (column: number): number =>
    Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const widths = rows[0]?.map((_, column) => widthAt(column)) ?? [];
  const lineOf = (row: readonly string[]): string =>
    row
      .map((cell, column) => printable(cell).padEnd(widths[column] ?? 0))
      .join("  ")
      .trimEnd();
  return rows.map(lineOf).join("\n");
}

/** Breaks long lines at spaces. */
export function wrap(text: string): string {
  return printable(text, true).replace(/(?=.{91})(.{1,90}) /g, "$1\n");
}
