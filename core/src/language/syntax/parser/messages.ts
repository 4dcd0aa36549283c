import { EOF, tokenMatcher, type IParserErrorMessageProvider, type IToken } from "chevrotain";
import { excerpt } from "../../../text/wording.js";
import { describeCharacter } from "../lexer/characters.js";
import * as T from "../lexer/vocabulary.js";

const STRAY_ADVICE: Readonly<Record<string, string>> = {
  ";": "a statement needs nothing at its end",
  _: "a name begins with a letter",
  "&": "write `&&`",
  "|": "write `||`",
  $: "a placeholder stands only in a string or command",
  "~": "a placeholder stands only in a string or command",
  "\\": "a statement goes on over lines without it",
};

/** Says what the parser wanted and what it met, in WDL's words. */
export function unexpected(wanted: string, found: IToken): string {
  if (found.tokenType === T.Stray) return stray(found.image);
  if (found.tokenType === T.BrokenPlaceholder) {
    return found.image.startsWith("$") && found.image.endsWith("}")
      ? `\`${excerpt(found.image)}\` is read as a WDL placeholder here; for the shell to get it, write \`command <<< … >>>\` in WDL 1.0 or later`
      : `this placeholder is never closed; end its expression with \`}\``;
  }
  return `expected ${wanted}, but found ${describe(found)}`;
}

export function neverClosed(open: IToken, inside: string): string {
  const closer = { "<<<": ">>>", "{": "}" }[open.image] ?? open.image;
  const curly = /[“”‘’]/.exec(inside)?.[0];
  const what = open.tokenType === T.CommandOpen ? "command" : "string";
  return what === "string" && curly !== undefined
    ? `this string is never closed: ${describeCharacter(curly)} cannot end it; type \`${closer}\``
    : `this ${what} is never closed; end it with \`${closer}\``;
}

function stray(text: string): string {
  const character = describeCharacter(text);
  if (character.includes("curly quote")) {
    return `${character} cannot begin a string; type a straight \`"\` at both ends`;
  }
  const advice = STRAY_ADVICE[text];
  return `${character} has no meaning in WDL here${advice === undefined ? "" : `; ${advice}`}`;
}

function describe(token: IToken): string {
  if (token.tokenType === EOF) return "the end of the file";
  if (token.tokenType === T.StringOpen) return "a string";
  const isKeyword = tokenMatcher(token, T.Word) && token.tokenType !== T.Name;
  return `${isKeyword ? "the keyword " : ""}\`${excerpt(token.image)}\``;
}

const fromAlternatives = (failure: { actual: IToken[]; customUserDescription?: string }): string =>
  failure.actual[0] ? unexpected(failure.customUserDescription ?? "more", failure.actual[0]) : "";

export const MESSAGES: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected, actual }) => unexpected(expected.LABEL ?? "", actual),
  buildNoViableAltMessage: fromAlternatives,
  buildEarlyExitMessage: fromAlternatives,
  buildNotAllInputParsedMessage: ({ firstRedundant }) => unexpected("nothing more", firstRedundant),
};
