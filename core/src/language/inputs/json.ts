import { parseTree, printParseErrorCode, type Node, type ParseError } from "jsonc-parser";
import { MalformedData, PASTED, type Datum, type Scalar } from "./datum.js";
import { parseInteger } from "./values.js";

const FAULTS = new Map(
  Object.entries({
    PropertyNameExpected: "a key in double quotes is missing",
    ValueExpected: "a value is missing",
    ColonExpected: "a `:` is missing",
    CommaExpected: "a `,` is missing",
    CloseBraceExpected: "a `}` is missing",
    CloseBracketExpected: "a `]` is missing",
    EndOfFileExpected: "the text goes on after its value",
    UnexpectedEndOfString: "a string is not closed on its line",
    InvalidEscapeCharacter: "a backslash in a string has to be doubled",
  }),
);

/** Reads JSON without rounding its integers. `lenient` allows comments and trailing commas. */
export function parseJson(text: string, dialect: "strict" | "lenient"): Datum {
  const errors: ParseError[] = [];
  const isLenient = dialect === "lenient";
  const root = parseTree(text, errors, {
    disallowComments: !isLenient,
    allowTrailingComma: isLenient,
  });
  const [first] = errors;
  if (first || !root) throw new MalformedData(faultOf(text, first), first?.offset ?? 0);
  return datumOf(text, root);
}

function faultOf(text: string, error: ParseError | undefined): string {
  const code = error ? printParseErrorCode(error.error) : "ValueExpected";
  if (!error || code !== "InvalidSymbol") return FAULTS.get(code) ?? "this is malformed";
  // The parser takes the sign of `-Infinity` for a word by itself.
  const [word = ""] = /^[^\s,\]}]*/.exec(text.slice(error.offset, error.offset + 20)) ?? [];
  if (text[error.offset] === "\u00a0") return PASTED.space;
  if (word.startsWith("#")) return "JSON has no `#` comments; remove this one";
  if (word.startsWith("```")) return PASTED.fence;
  if (/^-?(?:nan|inf(?:inity)?)$/i.test(word)) return `JSON has no number \`${word}\``;
  if (/^(?:true|false|null|none)$/i.test(word))
    return `\`${word}\` has to be \`${word.toLowerCase().replace("none", "null")}\``;
  return "expected a value; text must be in straight double quotes";
}

function datumOf(text: string, node: Node): Datum {
  const { type, offset: start, length, children = [] } = node;
  const end = start + length;
  if (type === "array")
    return { kind: "sequence", start, end, items: children.map((child) => datumOf(text, child)) };
  if (type !== "object") return scalarOf(text, node);
  const entries = children.flatMap(({ children: [key, value] = [] }) =>
    key && value ? { key: scalarOf(text, key), value: datumOf(text, value) } : [],
  );
  return { kind: "mapping", start, end, entries };
}

function scalarOf(source: string, { offset, length, value: parsed }: Node): Scalar {
  // The library gives nothing else for a node without children.
  const given = parsed as null | boolean | number | string;
  const text = typeof given === "string" ? given : source.slice(offset, offset + length);
  if (given === Infinity || given === -Infinity)
    throw new MalformedData("this number is too large", offset);
  const value = typeof given === "number" ? (parseInteger(text) ?? given) : given;
  return { kind: "scalar", start: offset, end: offset + length, value, text, isBare: false };
}
