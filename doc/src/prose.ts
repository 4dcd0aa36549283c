export function counted(count: number, noun: string): string {
  return `${count} ${count === 1 ? noun : `${noun}s`}`;
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** `text` on one line of at most `limit` characters. It is cut between words if it can be. */
export function clipped(text: string, limit: number): string {
  const line = text.replace(/\s+/g, " ").trim();
  const characters = line.length <= limit ? [] : Array.from(line);
  if (characters.length <= limit) return line;
  const space = characters.lastIndexOf(" ", limit - 1);
  return `${characters.slice(0, space > limit * 0.7 ? space : limit - 1).join("")}…`;
}

/** Alphabetical order, which is the same in every locale. */
export function compareNames(first: string, second: string): number {
  const [a, b] = [first.toLowerCase(), second.toLowerCase()];
  return a < b ? -1 : a > b ? 1 : 0;
}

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
