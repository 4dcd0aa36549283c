import {
  firstEndingAfter,
  HOLE,
  type CommandModel,
  type EmbeddedProgram,
  type Expression,
  type Model,
  type Range,
  type TextForm,
} from "@wdl-lint/core";
import { withStandIns, type FilledText } from "../../command/stand-ins.js";
import { holesOf, type Hole } from "../holes.js";
import { UNKNOWN } from "./protocol.js";

const MOST_TEXTS = 4;

/**
 * The program as Python, with a stand-in in each hole. If a placeholder can insert different code,
 * there are several texts, and only what is wrong in all of them is certain.
 */
export function textsOf(
  program: EmbeddedProgram,
  command: CommandModel,
  model: Model,
): FilledText[] {
  const choices = new Map(
    holesOf(program, command).map((hole) => [hole.offset, standInsFor(hole, program, model)]),
  );
  let count = 1;
  for (const { length } of choices.values()) count = Math.max(count, length);
  return Array.from({ length: Math.min(count, MOST_TEXTS) }, (_, index) =>
    withStandIns(program, (_origin, offset) => {
      const standIns = choices.get(offset) ?? [];
      return standIns[index] ?? standIns[0] ?? UNKNOWN;
    }),
  );
}

/** Whether a range of a text includes a part of a stand-in. */
export function overlapsStandIn({ standIns }: FilledText, { start, end }: Range): boolean {
  const next = standIns[firstEndingAfter(standIns, start)];
  return next !== undefined && next.start < end;
}

function standInsFor(hole: Hole, { text }: EmbeddedProgram, model: Model): string[] {
  const { placeholder, region, part, before, after } = hole;
  const forms = placeholder?.forms ?? [];
  if (region) {
    // A digit is valid anywhere in a string, even inside a format or an escape.
    const quote = text.charAt(region.start);
    const texts = forms.map((form) => filled(form, () => "1"));
    const changesSyntax = region.kind === "string" && texts.some((each) => each.includes(quote));
    return changesSyntax ? [...new Set(texts)] : ["1"];
  }
  const isInNumber = /(?<![\w\ufffc])\d[\d.e]*$/.test(before) || /^\.\d/.test(after);
  if (isInNumber) return ["1"];
  const isInName = /[\w.\ufffc]$/.test(before) || /^[A-Za-z_]/.test(after) || after[0] === HOLE;
  if (part.kind === "ArithmeticExpansion" && !isInName) return ["1"];
  const standInFor = (expression: Expression): string => {
    const type = model.typeOf(expression);
    const { kind } = type.kind === "Array" ? type.element : type;
    return (kind === "Int" || kind === "Float") && !isInName ? "1" : UNKNOWN;
  };
  const texts = new Set(forms.map((form) => filled(form, standInFor)));
  // `EmbeddedPlaceholder` reports what an empty text breaks, so that form is tried last.
  const isOptional = texts.delete("");
  return [...texts, ...(isOptional ? [""] : [])];
}

function filled(form: TextForm, standInFor: (expression: Expression) => string): string {
  return form.map((piece) => (typeof piece === "string" ? piece : standInFor(piece))).join("");
}
