// Control characters, and those that reorder or break the text around them.
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** `text` without anything that a terminal would obey. Each such character becomes one other. */
export function printable(text: string, keepLines = false): string {
  return text.replace(UNSAFE, (character) => {
    if (keepLines && (character === "\n" || character === "\t")) return character;
    return /[\t\n\r]/.test(character) ? " " : "\ufffd";
  });
}
