import { describeCharacter } from "../../language/syntax/lexer/characters.js";
import { SetupError } from "../contract/setup-error.js";
import { placeOf } from "./layer.js";

// Comments and quoted strings are matched first, since anything may stand in them.
const PASTED = /(?:^|\s)(?:#|\/\/).*|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|([“”‘’\xa0\u200b])/gm;

/** Names a word processor's quote or space, which a parser's own message would not give away. */
export function refusePastedCharacter(text: string, origin: string): void {
  for (const { 1: character, index } of text.matchAll(PASTED)) {
    if (character === undefined) continue;
    const message = `${describeCharacter(character)} stands here; type the plain character`;
    throw new SetupError(`${origin}:${placeOf(text, index)}: ${message}`);
  }
}
