/** It ends before a capital that follows a small letter or a digit, or that begins a word like `Bam`. */
const WORD = /[^_](?:[^_A-Z]|(?<![a-z\d])[A-Z](?!(?<=[A-Z]{2})[a-z]{2}))*/g;

/** The words of a name in any case, in lower case. A digit stays with the word before it. */
export function wordsOf(name: string): string[] {
  return name.match(WORD)?.map((word) => word.toLowerCase()) ?? [];
}

function toSnakeCase(name: string): string {
  return wordsOf(name).join("_");
}

function toPascalCase(name: string): string {
  return wordsOf(name)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join("");
}

export const CASES = [
  "snake_case",
  "screaming_snake_case",
  "camel_case",
  "pascal_case",
  "any",
] as const;

export type Case = (typeof CASES)[number];

interface Convention {
  readonly label: string;
  readonly pattern: RegExp;
  readonly convert: (name: string) => string;
}

const CONVENTIONS: Readonly<Record<Exclude<Case, "any">, Convention>> = {
  snake_case: { label: "snake_case", pattern: /^[a-z\d]+(?:_[a-z\d]+)*_?$/, convert: toSnakeCase },
  screaming_snake_case: {
    label: "SCREAMING_SNAKE_CASE",
    pattern: /^[A-Z\d]+(?:_[A-Z\d]+)*$/,
    convert: (name) => toSnakeCase(name).toUpperCase(),
  },
  camel_case: {
    label: "camelCase",
    pattern: /^[a-z][^_]*$/,
    convert: (name) => toPascalCase(name).replace(/^./, (first) => first.toLowerCase()),
  },
  pascal_case: { label: "PascalCase", pattern: /^[A-Z][^_]*$/, convert: toPascalCase },
};

/** What to tell the user, if `name` is not in the case. */
export function misfit(
  name: string,
  wanted: Case,
): { name: string; case: string; expected: string } | undefined {
  if (wanted === "any" || CONVENTIONS[wanted].pattern.test(name)) return undefined;
  return { name, case: CONVENTIONS[wanted].label, expected: CONVENTIONS[wanted].convert(name) };
}

export function caseOption<const Default extends Case>(
  what: string,
  byDefault: Default,
): { enum: typeof CASES; default: Default; description: string } {
  return { enum: CASES, default: byDefault, description: `The case of ${what}.` };
}

export const ALLOWED_NAMES = {
  type: "array",
  items: { type: "string" },
  default: [],
  description: "Names that are never reported.",
} as const;
