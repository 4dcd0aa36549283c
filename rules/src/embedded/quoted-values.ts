import type { Range } from "@wdl-lint/core";
import { lineAfter, lineBefore, usesOfVariable } from "./holes.js";
import { lex } from "./lexing.js";
import type { Site } from "./pasted-values.js";

/** A test of `"~{flag}"` that always has the same result. */
export interface ConstantTest {
  readonly messageId: "alwaysTrue" | "neverEqual";
  /** The string or the variable, as a range of the program's text. */
  readonly range: Range;
  /** What it is compared with. */
  readonly other?: string;
}

/** Finds a test of `"~{optional}"` against `None` or `NULL`, which a string never is. */
export function nullTestOf({ hole: { region, placeholder }, program }: Site): Range | undefined {
  const isAlone = region?.kind === "string" && region.end - region.start === 3;
  if (!isAlone || !placeholder?.type.optional) return undefined;
  const { code } = lex(program);
  const uses = [region, ...usesOfVariable(code, region)];
  const isTest = ({ start, end }: Range): boolean =>
    program.language === "r"
      ? /\bis\.(?:null|na)\($/.test(lineBefore(code, start)) && code[end] === ")"
      : /^\s*(?:[=!]=|is(?: not)?)\s*None\b/.test(lineAfter(code, end));
  // A program that also handles the empty string has only a needless test.
  const handlesEmpty = ({ start, end }: Range): boolean =>
    /\b(?:and|or)\b|[&|]/.test(lineBefore(code, start) + lineAfter(code, end)) ||
    /^\s*(?:(?:[=!]=|is(?: not)?)\s*""|:)/.test(lineAfter(code, end));
  return uses.some(handlesEmpty) ? undefined : uses.find(isTest);
}

/** Finds such a test of a quoted Boolean, or of the variable that it is assigned to. */
export function constantTestOf(site: Site): ConstantTest | undefined {
  const { hole, program } = site;
  const { region, placeholder } = hole;
  const values = placeholder?.values;
  const isAlone = region?.kind === "string" && region.end - region.start === 3;
  if (!isAlone || !values || !values.some((value) => /^(?:true|false)$/i.test(value)))
    return undefined;
  const { code } = lex(program);
  for (const range of [region, ...usesOfVariable(code, region)]) {
    const before = lineBefore(code, range.start);
    const after = lineAfter(code, range.end);
    const other = /^\s*(?:[=!]=|is(?: not)?)\s*(["']?)(true|false)\1(?![\w.])/i.exec(
      lineAfter(program.text, range.end),
    );
    if (other) {
      const [, quote = "", word = ""] = other;
      // R converts `TRUE` to a string for the comparison, and Python does not.
      const isEqual = values.includes(word) && (quote !== "" || program.language === "r");
      if (!isEqual) return { messageId: "neverEqual", range, other: quote + word + quote };
    }
    const isCondition =
      /\b(?:if|elif|while|not|and)\s+\(?$/.test(before) &&
      /^\)?\s*(?::|(?:and|or|else)\b)/.test(after);
    const isConverted = /\bbool\($/.test(before) && after.startsWith(")");
    if (program.language === "python" && !values.includes("") && (isCondition || isConverted))
      return { messageId: "alwaysTrue", range };
  }
  return undefined;
}
