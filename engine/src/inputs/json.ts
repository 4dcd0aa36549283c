import { parseTree, printParseErrorCode, type Node, type ParseError } from "jsonc-parser";
import { parseInteger } from "../values/text.js";
import { MalformedData, type Datum, type Scalar } from "./datum.js";

const FAULTS = new Map(
  Object.entries({
    InvalidSymbol: "this is no JSON value; a string needs straight double quotes",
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

/** Reads JSON without rounding its integers. What people write may have comments and a last comma. */
export function parseJson(text: string, dialect: "strict" | "lenient"): Datum {
  const errors: ParseError[] = [];
  const isLenient = dialect === "lenient";
  const root = parseTree(text, errors, {
    disallowComments: !isLenient,
    allowTrailingComma: isLenient,
  });
  const [first] = errors;
  if (first || !root) {
    const fault = FAULTS.get(first ? printParseErrorCode(first.error) : "ValueExpected");
    throw new MalformedData(fault ?? "this is malformed", first?.offset ?? 0);
  }
  return datumOf(text, root);
}

function datumOf(text: string, node: Node): Datum {
  const { type, offset, children = [] } = node;
  if (type === "array")
    return { kind: "sequence", offset, items: children.map((child) => datumOf(text, child)) };
  if (type !== "object") return scalarOf(text, node);
  const entries = children.flatMap(({ children: [key, value] = [] }) =>
    key && value ? { key: scalarOf(text, key), value: datumOf(text, value) } : [],
  );
  return { kind: "mapping", offset, entries };
}

function scalarOf(source: string, { offset, length, value: parsed }: Node): Scalar {
  // The library gives nothing else for a node without children.
  const given = parsed as null | boolean | number | string;
  const text = typeof given === "string" ? given : source.slice(offset, offset + length);
  if (given === Infinity || given === -Infinity)
    throw new MalformedData("this number is too large", offset);
  const value = typeof given === "number" ? (parseInteger(text) ?? given) : given;
  return { kind: "scalar", offset, value, text, isBare: false };
}
