import { HOLE, type TextForm } from "../model/command/parts.js";
import type * as Shell from "../model/command/shell.js";
import type { CommandPlaceholder, Model } from "../model/model.js";
import type { Expression, Placeholder } from "../syntax/tree.js";

/** A form as text, with a `HOLE` for each unknown value. */
export function textOfForm(form: TextForm): string {
  let text = "";
  for (const piece of form) text += typeof piece === "string" ? piece : HOLE;
  return text;
}

/** Describes each placeholder from its forms and from its place among the `words`. */
export function describePlaceholders(
  model: Model,
  formsByNode: ReadonlyMap<Placeholder, readonly TextForm[]>,
  words: readonly Shell.Word[],
): Map<Placeholder, CommandPlaceholder> {
  // A placeholder that supplies a `$` is the start of a variable, and not a part of its own.
  const places = new Map<number, { word: Shell.Word; quoting: Shell.Quoting }>();
  for (const word of words) {
    for (const { kind, start, quoting } of word.parts)
      if (kind !== "Literal") places.set(start, { word, quoting });
  }
  const described = new Map<Placeholder, CommandPlaceholder>();
  for (const [node, forms] of formsByNode) {
    const texts = forms.map(textOfForm);
    const place = places.get(node.start);
    described.set(node, {
      node,
      type: model.typeOf(node.expression),
      quoting: place?.quoting ?? (followsHash(model, node) ? "comment" : "none"),
      word: place?.word,
      forms,
      values: texts.some((text) => text.includes(HOLE)) ? undefined : texts,
      canBeEmpty: forms.some((form, index) => texts[index] === "" || isEmptyList(model, form)),
      canBeSeveralWords: texts.some((text) => /\s/.test(text.trim())),
    });
  }
  return described;
}

function followsHash({ source }: Model, { start }: Placeholder): boolean {
  const before = source.text.slice(Math.max(0, start - 1000), start);
  return /(?:^|\s)#/.test(before.slice(before.lastIndexOf("\n") + 1));
}

function isEmptyList(model: Model, form: TextForm): boolean {
  const unknown = form.filter((piece): piece is Expression => typeof piece !== "string");
  const type = form.length === 1 && unknown[0] ? model.typeOf(unknown[0]) : undefined;
  return type?.kind === "Array" && !type.nonEmpty;
}
