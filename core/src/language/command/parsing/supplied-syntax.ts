import { HOLE, type TextForm } from "../../model/command/parts.js";
import type { CommandSection, Placeholder } from "../../syntax/tree.js";
import { textOfForm } from "../placeholders.js";
import { ScriptText } from "../script-text.js";
import { parseScript } from "./parse-script.js";

type Choice = (texts: readonly string[]) => string | undefined;

/** Ways to choose a form for every placeholder at once, as if one condition decided them all. */
const CHOICES: readonly Choice[] = [
  (texts) => texts[0],
  (texts) => texts.at(-1),
  (texts) => texts.reduce((longest, text) => (text.length > longest.length ? text : longest), ""),
];

/** What a `String` input is sometimes meant to hold: nothing, an operator, or `case` branches. */
const GUESSES = ["", "-eq", `${HOLE};`, `${HOLE} |`, `${HOLE}) ${HOLE};;`];

const MOST = { guessedPlaceholders: 4, characters: 100_000 };

/**
 * Whether a script that does not parse with a plain word for each placeholder does parse with
 * other values. `suspects` are the placeholders of unknown text that are close to the error.
 */
export function suppliesSyntax(
  section: CommandSection,
  forms: ReadonlyMap<Placeholder, readonly TextForm[]>,
  suspects: readonly Placeholder[],
): boolean {
  if (forms.size === 0) return false;
  const texts = new Map([...forms].map(([node, each]) => [node, each.map(textOfForm)]));
  const parsesWith = (textOf: (node: Placeholder) => string | undefined): boolean => {
    let length = 0;
    const script = new ScriptText(section, (node) => {
      const text = textOf(node) ?? HOLE;
      length += text.length;
      return length > MOST.characters ? HOLE : text;
    });
    return parseScript(script)?.errors.length === 0;
  };
  const chosen = (choose: Choice) => (node: Placeholder) => choose(texts.get(node) ?? []);
  if (CHOICES.some((choose) => parsesWith(chosen(choose)))) return true;
  if (section.end - section.start > MOST.characters) return suspects.length > 0;
  return suspects
    .slice(-MOST.guessedPlaceholders)
    .some((suspect) =>
      GUESSES.some((guess) => parsesWith((node) => (node === suspect ? guess : undefined))),
    );
}
