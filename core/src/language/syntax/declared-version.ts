import type { IToken } from "chevrotain";
import { nearestName } from "../../text/suggest.js";
import { lex, rangeOf, type LexedText } from "./lexer/lex.js";
import * as T from "./lexer/vocabulary.js";
import { NEWEST_VERSION, versionSpelled, type Version } from "./versions.js";

/** Lexes a file as the version that it declares, or that it plainly meant to declare. */
export function lexAsDeclared(
  text: string,
  development: Version,
): { version: Version; lexed: LexedText } {
  const declared = versionAt(text, startOfCode(text), development);
  if (declared) return { version: declared, lexed: lex(text, declared) };

  const asDraft = lex(text, "draft-2");
  const misplaced = findMisplacedVersion(text, asDraft.tokens);
  if (misplaced) return { version: misplaced, lexed: lex(text, misplaced) };

  const [first, second] = asDraft.tokens;
  if (first && second?.tokenType === T.NumberToken && nearestName(first.image, ["version"])) {
    // The parser reports the misspelt word.
    const meant = versionSpelled(second.image) ?? NEWEST_VERSION;
    return { version: meant, lexed: lex(text, meant) };
  }

  const sign = asDraft.tokens.find(isSignOfVersion1);
  if (!sign) return { version: "draft-2", lexed: asDraft };
  const lexed = lex(text, "1.0");
  const feature = sign.tokenType === T.Input ? "an `input` section" : "a struct";
  lexed.diagnostics.push({
    code: "WrongVersion",
    message: `${feature} needs WDL 1.0, but this file has no version line; begin it with \`version 1.0\``,
    ...rangeOf(sign),
  });
  return { version: "1.0", lexed };
}

function startOfCode(text: string): number {
  const trivia = /\s+|#[^\r\n]*/y;
  let offset = 0;
  while (trivia.test(text)) offset = trivia.lastIndex;
  return offset;
}

function versionAt(text: string, offset: number, development?: Version): Version | undefined {
  const statement = /version\b(?:\s|#[^\r\n]*)*([\w.-]*)/y;
  statement.lastIndex = offset;
  const spelling = statement.exec(text)?.[1];
  return spelling === undefined
    ? undefined
    : (versionSpelled(spelling, development) ?? NEWEST_VERSION);
}

function findMisplacedVersion(text: string, tokens: readonly IToken[]): Version | undefined {
  const keyword = tokens.find(
    (token, index) =>
      token.tokenType === T.Version && tokens[index + 1]?.tokenType === T.NumberToken,
  );
  return keyword && versionAt(text, keyword.startOffset);
}

function isSignOfVersion1(token: IToken, index: number, tokens: readonly IToken[]): boolean {
  if (token.tokenType === T.Input) return tokens[index + 1]?.tokenType === T.LeftBrace;
  return token.tokenType === T.Struct && tokens[index + 2]?.tokenType === T.LeftBrace;
}
