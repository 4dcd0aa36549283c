import { tokenMatcher, type IToken } from "chevrotain";
import type { Token } from "../source-file.js";
import type { Version } from "../versions.js";
import { lex } from "./lex.js";
import * as T from "./vocabulary.js";

/** The tokens as a `SourceFile` gives them. Few ask, so lexing again beats keeping the parser's. */
export function tokensOf(text: string, version: Version): Token[] {
  return lex(text, version).tokens.map((token) => {
    const { image, startOffset: start } = token;
    return { kind: kindOf(token), start, end: start + image.length, text: image };
  });
}

function kindOf(token: IToken): Token["kind"] {
  if (tokenMatcher(token, T.Word)) return "word";
  if (token.tokenType === T.NumberToken) return "number";
  return token.tokenType === T.Text ? "text" : "punctuation";
}
