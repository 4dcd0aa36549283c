import type { SimpleCommand } from "./scanner.js";

const LETTERS = new Map(
  Object.entries({
    e: "errexit",
    u: "nounset",
    x: "xtrace",
    f: "noglob",
    C: "noclobber",
    v: "verbose",
    E: "errtrace",
    a: "allexport",
  }),
);

/** The long names of the options that a `set` command turns on. */
export function optionsSetBy({ words }: SimpleCommand): string[] {
  if (words[0]?.text !== "set") return [];
  return words.flatMap(({ text }, index) => {
    if (/^-[A-Za-z]*o[A-Za-z]*$/.test(words[index - 1]?.text ?? ""))
      return text.replace(/["']/g, "");
    return /^-[A-Za-z]+$/.test(text)
      ? [...text].flatMap((letter) => LETTERS.get(letter) ?? [])
      : [];
  });
}
