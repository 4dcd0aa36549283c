import type { IToken } from "chevrotain";
import type { Token } from "../source-file.js";
import * as T from "./vocabulary.js";

const KIND_BY_TYPE: Token["kind"][] = [];
for (const type of T.VOCABULARY) {
  if (type.CATEGORIES?.includes(T.Word)) KIND_BY_TYPE[type.tokenTypeIdx ?? 0] = "word";
  else if (type === T.NumberToken) KIND_BY_TYPE[type.tokenTypeIdx ?? 0] = "number";
  else if (type === T.Text) KIND_BY_TYPE[type.tokenTypeIdx ?? 0] = "text";
}

/** Three numbers for each token, so that a file whose tokens nobody reads keeps no objects. */
export function packTokens(tokens: readonly IToken[]): Int32Array {
  const packed = new Int32Array(tokens.length * 3);
  let index = 0;
  for (const { tokenTypeIdx, startOffset, image } of tokens) {
    packed[index++] = tokenTypeIdx;
    packed[index++] = startOffset;
    packed[index++] = startOffset + image.length;
  }
  return packed;
}

export function unpackTokens(packed: Int32Array, text: string): Token[] {
  const tokens: Token[] = [];
  for (let index = 0; index < packed.length; index += 3) {
    const kind = KIND_BY_TYPE[packed[index] ?? 0] ?? "punctuation";
    const start = packed[index + 1] ?? 0;
    const end = packed[index + 2] ?? 0;
    tokens.push({ kind, start, end, text: text.slice(start, end) });
  }
  return tokens;
}
