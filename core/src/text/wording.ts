/** Names in backticks, joined for a sentence: "`a`, `b` and `c`". A long list is cut short. */
export function listOf(names: readonly string[], conjunction: "and" | "or" = "and"): string {
  const shown = names.length > 8 ? names.slice(0, 7) : names;
  const words = shown.map((name) => `\`${name}\``);
  if (shown !== names) words.push(`${names.length - shown.length} more`);
  const last = words.pop() ?? "";
  return words.length === 0 ? last : `${words.join(", ")} ${conjunction} ${last}`;
}

/** A number with its noun: "1 file" or "2 files". */
export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** The start of the user's text, short enough to quote in a one-line message. */
export function excerpt(text: string): string {
  const [line = ""] = text.slice(0, 60).split(/[\r\n]/, 1);
  return line.length < text.length ? `${line}…` : line;
}

/** A path of names, "`a` → `b` → `a`". A long one loses its middle. */
export function chainOf(names: readonly string[]): string {
  const words = names.map((name) => `\`${name}\``);
  return (words.length > 8 ? [...words.slice(0, 4), "…", ...words.slice(-3)] : words).join(" → ");
}
