import type { IToken } from "chevrotain";
import { rangeOf } from "../lexer/lex.js";
import type { BooleanLiteral, FloatLiteral, Identifier, IntLiteral, Text } from "../tree.js";

export function identifier({ image, startOffset }: IToken): Identifier {
  return { kind: "Identifier", start: startOffset, end: startOffset + image.length, name: image };
}

export function textPart({ image, startOffset }: IToken): Text {
  return { kind: "Text", start: startOffset, end: startOffset + image.length, raw: image };
}

export function booleanLiteral(token: IToken): BooleanLiteral {
  const { start, end } = rangeOf(token);
  return { kind: "BooleanLiteral", start, end, value: token.image === "true" };
}

export function numberLiteral(token: IToken, sign?: IToken): IntLiteral | FloatLiteral {
  const start = (sign ?? token).startOffset;
  const end = token.startOffset + token.image.length;
  const raw = (sign?.image ?? "") + token.image;
  if (!/^(?:0[xX].*|\d+)$/.test(token.image)) {
    return { kind: "FloatLiteral", start, end, raw, value: Number(raw) };
  }
  // Converting takes quadratic time, and this many digits are out of range either way.
  const digits = token.image.slice(0, 64);
  const size = BigInt(/^0[0-7]+$/.test(digits) ? `0o${digits}` : digits);
  return { kind: "IntLiteral", start, end, raw, value: sign?.image === "-" ? -size : size };
}

/** A list that has grown keeps room for sixteen more, and trees are kept to the end of a run. */
export function trimmed<Item>(items: readonly Item[]): Item[] {
  return items.slice();
}
