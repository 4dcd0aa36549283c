// Mistakes in the way that a placeholder's text becomes a value of a Python or R program.
import type {
  CommandModel,
  EmbeddedProgram,
  Expression,
  Model,
  Range,
  Shell,
  TextForm,
} from "@wdl-lint/core";
import { ancestorsOf } from "../command/structure.js";
import { textOfForm } from "../command/words.js";
import { holesOf, lineAfter, lineBefore, usesOfVariable, type Hole } from "./holes.js";
import { lex, namesOf } from "./lexing.js";

export interface Site {
  readonly hole: Hole;
  readonly program: EmbeddedProgram;
  readonly command: CommandModel;
  readonly model: Model;
}

/** What can come before and after a whole operand. */
const BEFORE_OPERAND =
  /(?:[=(,[{:+<>]|<-|%in%|\b(?:if|elif|in|not|and|or|else|while|return|is))\s*$/;
const AFTER_OPERAND = /^\s*(?:$|[,)\]}:;+=!<>&|]|\.[a-z]|%in%|(?:if|else|in|not|and|or|is|for)\b)/;

function isOperand({ before, after }: Hole): boolean {
  const startsItem = before.trim() === "" && /^\s*,/.test(after);
  return (startsItem || BEFORE_OPERAND.test(before)) && AFTER_OPERAND.test(after);
}

/** Whether the placeholder inserts `true` or `false`, which neither language defines. */
export function isBareBoolean({ hole, program }: Site): boolean {
  const values = hole.placeholder?.values ?? [];
  if (!values.some((value) => value === "true" || value === "false")) return false;
  const isInName = /[\w.\ufffc]$/.test(hole.before) || /^[\w\ufffc]/.test(hole.after);
  // Some programs define `true` and `false` for this purpose.
  return !isInName && !namesOf(program).has("true") && !namesOf(program).has("false");
}

/** Whether the placeholder inserts text, where the program needs a string in quotes. */
export function isUnquotedText(site: Site): boolean {
  const { hole, model } = site;
  const forms = (hole.placeholder?.forms ?? []).filter((form) => textOfForm(form) !== "");
  if (forms.length === 0 || !isOperand(hole)) return false;
  if (forms.some((form) => /["'`]/.test(textOfForm(form)))) return false;
  const kinds = forms.map(([first]) => (typeof first === "object" ? kindOf(first, model) : ""));
  if (kinds.some((kind) => kind === "File" || kind === "Directory")) return true;
  const constants = forms
    .filter(isConstant)
    .map(textOfForm)
    .filter((text) => text !== "None" && text !== "NULL");
  if (constants.length > 0) return constants.every((text) => isPlainText(text, site.program));
  return kinds.includes("String") && isUsedAsText(site);
}

/** Whether the placeholder joins the elements of an array. */
export function isList({ hole, model }: Site): boolean {
  return (hole.placeholder?.forms ?? []).some(
    ([first]) => typeof first === "object" && model.typeOf(first).kind === "Array",
  );
}

function kindOf(expression: Expression, model: Model): string {
  const type = model.typeOf(expression);
  return (type.kind === "Array" ? type.element : type).kind;
}

function isConstant(form: TextForm): boolean {
  return form.every((piece) => typeof piece === "string");
}

const CONSTANT =
  /^(?:[-+]?[\d.]|(?:True|False|TRUE|FALSE|T|F|NA\w*|NaN|Inf|true|false|int|float|str|bool|min|max|sum|mean|median|len)$)/;

/** Whether a default value is a word or a path, and not a number, a constant or a name in the program. */
function isPlainText(text: string, program: EmbeddedProgram): boolean {
  if (CONSTANT.test(text) || !/^[\w./:-]+$/.test(text)) return false;
  return !namesOf(program).has(text.split(".", 1)[0] ?? "");
}

/** The last word of a name that usually holds text. */
const TEXT_WORDS = new Set(
  `assembly barcode basename bucket cohort contig dataset dir directory email extension file filename
  folder format genome id label method mode name organism path pattern prefix project regex sample
  species suffix table tag title token type uri url workspace`.split(/\s+/),
);

/** A `String` can hold a number or a piece of code, so there must be a sign that it holds text. */
function isUsedAsText(site: Site): boolean {
  const { hole, program, command } = site;
  const { source } = site.model;
  const { before, offset, placeholder } = hole;
  if (!placeholder || /\b(?:int|float|str|as\.\w+)\($/.test(before)) return false;
  const name = source.textOf(placeholder.node.expression);
  const joined = placeholder.forms.flat().find((piece) => typeof piece === "object");
  const isArray = isList(site);
  const words = (isArray && joined ? source.textOf(joined) : name).split(
    /[_.]|(?<=[a-z])(?=[A-Z])/,
  );
  // An array is named after its elements, as in `names` or `name_list`.
  if (isArray && /^(?:list|array)$/i.test(words.at(-1) ?? "")) words.pop();
  const lastWord = (words.at(-1) ?? "").toLowerCase();
  const singulars = isArray ? [/s$/, /es$/].map((ending) => lastWord.replace(ending, "")) : [];
  if ([lastWord, ...singulars].some((word) => TEXT_WORDS.has(word))) return true;
  const { code } = lex(program);
  const range = { start: offset, end: offset + 1 };
  if ([range, ...usesOfVariable(code, range)].some((use) => needsText(code, use))) return true;
  return holesOf(program, command).some(
    ({ region, placeholder: other }) =>
      region?.kind === "string" &&
      region.end - region.start === 3 &&
      other &&
      source.textOf(other.node.expression) === name,
  );
}

/** Whether a value is joined to or compared with a string, has a string's method, or is a path. */
function needsText(code: string, { start, end }: Range): boolean {
  const [before, after] = [lineBefore(code, start), lineAfter(code, end)];
  if (/^\s*[[(]/.test(after)) return false;
  return (
    /"\s*(?:[=!]=|\+)\s*$/.test(before) ||
    /^\s*(?:[=!]=|\+|in\s*[[({])\s*"/.test(after) ||
    /^\.(?:r?split|[lr]?strip|lower|upper|casefold|join|(?:starts|ends)with)\(/.test(after) ||
    /\b(?:open|write|read[._]\w+|to_csv|readRDS|os\.path\.\w+|Path|file\.path)\($/.test(before)
  );
}

/** Whether the placeholder can insert nothing, in a place where that is a syntax error. */
export function leavesGap({ hole, program, model }: Site): boolean {
  const { before, after, placeholder } = hole;
  if (!placeholder?.type.optional || !placeholder.forms.some((form) => textOfForm(form) === ""))
    return false;
  const followsOperator = /(?:[=+*/<>-]|\b(?:if|elif|in|not|and|or|else|is))\s*$/.test(before);
  const isFirstOfSeveral =
    /(?:[(,[]|\b(?:if|elif))\s*$/.test(before) && /^\s*(?:,|[=!]=|[<>*/]|is\b)/.test(after);
  // R accepts an empty argument, as in `f(a = , b)`.
  const isGap =
    program.language === "r"
      ? /(?:<-|[=!<>]=|[+*/<>]|^\s*[\w.]+\s*=)\s*$/.test(before) && /^\s*(?:$|[);])/.test(after)
      : (followsOperator && /^\s*(?:$|[,)\]}:;]|(?:if|else|and|or)\b)/.test(after)) ||
        isFirstOfSeveral;
  return (
    isGap &&
    !isGuarded(program.word.parent, model.source.textOf(placeholder.node.expression), model)
  );
}

/** Whether a shell condition around the statement mentions the name. */
function isGuarded(statement: Shell.Statement, name: string, { source }: Model): boolean {
  return ancestorsOf(statement).some((outer) => {
    const conditions =
      outer.kind === "If"
        ? outer.branches.flatMap(({ condition }) => condition?.statements ?? [])
        : outer.kind === "AndOr"
          ? outer.statements.slice(0, 1).filter((first) => first !== statement)
          : [];
    return conditions.some((condition) => source.textOf(condition).includes(name));
  });
}
