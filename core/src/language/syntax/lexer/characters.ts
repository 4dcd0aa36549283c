/** What word processors and web pages put in the place of ASCII. */
const LOOKALIKES: readonly (readonly [RegExp, string])[] = [
  [/[\xa0\u202f\u2007]/, "a non-breaking space"],
  [/[\u200b-\u200d\u2060\ufeff]/, "an invisible zero-width character"],
  [/[\u2000-\u200a\u3000]/, "a typographic space"],
  [/[“”„‘’]/, "a curly quote"],
  [/[\u2010-\u2015\u2212]/, "a typographic dash"],
  [/\p{Cc}/u, "a control character"],
];

/** Names the first character of `text` so that the reader can tell it from its ASCII twin. */
export function describeCharacter(text: string): string {
  const codePoint = text.codePointAt(0) ?? 0;
  const character = String.fromCodePoint(codePoint);
  if (/[!-~]/.test(character)) return `\`${character}\``;
  const name = LOOKALIKES.find(([pattern]) => pattern.test(character))?.[1] ?? `\`${character}\``;
  return `${name} (U+${codePoint.toString(16).toUpperCase().padStart(4, "0")})`;
}
