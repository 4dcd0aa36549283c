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
