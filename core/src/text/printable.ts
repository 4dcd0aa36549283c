// Control characters, and those that reorder or break the text around them.
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

const UNSAFE_IN_LINES = new RegExp(`(?![\\n\\t])${UNSAFE.source}`, UNSAFE.flags);
const NOT_PLAIN = /[^ -~]/;

/** `text` without anything that a terminal would obey. Each such character becomes one other. */
export function printable(text: string, keepLines = false): string {
  if (!NOT_PLAIN.test(text)) return text;
  return text.replace(keepLines ? UNSAFE_IN_LINES : UNSAFE, (character) =>
    /[\t\n\r]/.test(character) ? " " : "\ufffd",
  );
}
