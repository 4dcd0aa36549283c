// How Cromwell divides the text of a file. `test/e2e/cromwell-dialect.test.ts` compares it with Cromwell.

/** Removes spaces and control characters from both ends, and the CR of each CRLF. */
export function trimmed(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && text.charAt(start) <= " ") start++;
  while (start < end && text.charAt(end - 1) <= " ") end--;
  return text.slice(start, end).replaceAll("\r\n", "\n");
}

export function withoutEmptyEnd(parts: readonly string[]): string[] {
  return parts.slice(0, parts.findLastIndex((part) => part !== "") + 1);
}

/** The rows of `read_tsv`. Blank lines after the first are dropped. */
export function tsvRows(text: string): string[][] {
  const lines = split(text.replace(/\r?\n$/, ""), /[\r\n]+/);
  return lines.map((line) => split(line, "\t"));
}

/** The rows of `read_map`, `read_object` and `read_objects`, unless Cromwell rejects their widths. */
export function uniformRows(text: string, width?: number): string[][] | undefined {
  const content = trimmed(text);
  if (content === "") return undefined;
  const rows = split(content, "\n").map((line) => split(line, "\t"));
  return rows.every(({ length }) => length === (width ?? rows[0]?.length)) ? rows : undefined;
}

/** Empty parts at the end are dropped, but an empty text is one empty part. */
function split(text: string, separator: string | RegExp): string[] {
  return text === "" ? [""] : withoutEmptyEnd(text.split(separator));
}
