/** The width of the white space with which all written lines begin. */
export function commonIndentation(lines: readonly string[]): number {
  const least = lines.reduce((least, line) => {
    const indentation = line.search(/[^ \t]/);
    return indentation < 0 ? least : Math.min(least, indentation);
  }, Infinity);
  return least === Infinity ? 0 : least;
}

export function dedented(lines: readonly string[]): string {
  const indentation = commonIndentation(lines);
  return lines.map((line) => line.slice(indentation)).join("\n");
}
