import type { Range } from "../../text/range.js";

/** A name where it is declared, or where it refers to something other than a value. */
export interface Identifier extends Range {
  readonly kind: "Identifier";
  readonly name: string;
}

/** Anything that has a value. */
export type Expression =
  | IntLiteral
  | FloatLiteral
  | BooleanLiteral
  | NoneLiteral
  | StringLiteral
  | ArrayLiteral
  | MapLiteral
  | PairLiteral
  | ObjectLiteral
  | StructLiteral
  | HintsLiteral
  | NameReference
  | MemberAccess
  | IndexAccess
  | FunctionCall
  | UnaryOperation
  | BinaryOperation
  | IfThenElse
  | Parenthesized;

/** `42`, `0x2A` or `052`. Only in metadata and placeholder options does it include a sign. */
export interface IntLiteral extends Range {
  readonly kind: "IntLiteral";
  readonly raw: string;
  readonly value: bigint;
}

/** `0.5` or `1e6`. Only in metadata and placeholder options does it include a sign. */
export interface FloatLiteral extends Range {
  readonly kind: "FloatLiteral";
  readonly raw: string;
  readonly value: number;
}

/** `true` or `false`. */
export interface BooleanLiteral extends Range {
  readonly kind: "BooleanLiteral";
  readonly value: boolean;
}

/** `None`. Before WDL 1.1 that word is a `NameReference`. */
export interface NoneLiteral extends Range {
  readonly kind: "NoneLiteral";
}

/** A quoted or multi-line string. In metadata it has no placeholders. */
export interface StringLiteral extends Range {
  readonly kind: "StringLiteral";
  readonly quote: '"' | "'" | "<<<";
  readonly parts: readonly (Text | Placeholder)[];
}

/** The text of a string or command between placeholders, exactly as written. */
export interface Text extends Range {
  readonly kind: "Text";
  readonly raw: string;
}

/** `~{expression}` or `${expression}`. */
export interface Placeholder extends Range {
  readonly kind: "Placeholder";
  readonly sigil: "~" | "$";
  readonly options: readonly PlaceholderOption[];
  readonly expression: Expression;
}

/** `sep=","`, `default="x"`, `true="a"` or `false="b"`. */
export interface PlaceholderOption extends Range {
  readonly kind: "PlaceholderOption";
  readonly name: Identifier;
  readonly value: Expression;
}

/** `[a, b]`. */
export interface ArrayLiteral extends Range {
  readonly kind: "ArrayLiteral";
  readonly elements: readonly Expression[];
}

/** `{key: value}`, where the keys are expressions. */
export interface MapLiteral extends Range {
  readonly kind: "MapLiteral";
  readonly entries: readonly MapEntry[];
}

/** One `key: value` of a map literal. */
export interface MapEntry extends Range {
  readonly kind: "MapEntry";
  readonly key: Expression;
  readonly value: Expression;
}

/** `(left, right)`. */
export interface PairLiteral extends Range {
  readonly kind: "PairLiteral";
  readonly left: Expression;
  readonly right: Expression;
}

/** `object { name: value }`. */
export interface ObjectLiteral extends Range {
  readonly kind: "ObjectLiteral";
  readonly members: readonly LiteralMember[];
}

/** `Sample { name: value }`. */
export interface StructLiteral extends Range {
  readonly kind: "StructLiteral";
  readonly name: Identifier;
  readonly members: readonly LiteralMember[];
}

/** One `name: value` of an object or struct literal. A quoted name's range has the quotes. */
export interface LiteralMember extends Range {
  readonly kind: "LiteralMember";
  readonly name: Identifier;
  readonly value: Expression;
}

/** `hints { … }`, `input { … }` or `output { … }` as a value in a `hints` section. */
export interface HintsLiteral extends Range {
  readonly kind: "HintsLiteral";
  readonly keyword: "hints" | "input" | "output";
  readonly entries: readonly HintsEntry[];
}

/** One `name: value` or `name.member: value` of a hints literal. */
export interface HintsEntry extends Range {
  readonly kind: "HintsEntry";
  readonly path: readonly Identifier[];
  readonly value: Expression;
}

/** The use of a declaration, call, scatter variable or enum, or the `task` variable. */
export interface NameReference extends Range {
  readonly kind: "NameReference";
  readonly name: string;
}

/** `target.member`. */
export interface MemberAccess extends Range {
  readonly kind: "MemberAccess";
  readonly target: Expression;
  readonly member: Identifier;
}

/** `target[index]`. */
export interface IndexAccess extends Range {
  readonly kind: "IndexAccess";
  readonly target: Expression;
  readonly index: Expression;
}

/** A call of a standard-library function. */
export interface FunctionCall extends Range {
  readonly kind: "FunctionCall";
  readonly name: Identifier;
  readonly arguments: readonly Expression[];
}

/** `!a`, `-a` or `+a`. */
export interface UnaryOperation extends Range {
  readonly kind: "UnaryOperation";
  readonly operator: "!" | "-" | "+";
  readonly operand: Expression;
}

/** The operators that appear between two expressions. */
export type BinaryOperator =
  "||" | "&&" | "==" | "!=" | "<" | "<=" | ">" | ">=" | "+" | "-" | "*" | "/" | "%" | "**";

/** `left operator right`. */
export interface BinaryOperation extends Range {
  readonly kind: "BinaryOperation";
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

/** `if condition then whenTrue else whenFalse`. */
export interface IfThenElse extends Range {
  readonly kind: "IfThenElse";
  readonly condition: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}

/** `(expression)`. */
export interface Parenthesized extends Range {
  readonly kind: "Parenthesized";
  readonly expression: Expression;
}

/** Every node that can appear in an expression. */
export type ExpressionNode =
  | Expression
  | Identifier
  | Text
  | Placeholder
  | PlaceholderOption
  | MapEntry
  | LiteralMember
  | HintsEntry;
