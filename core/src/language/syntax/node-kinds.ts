import type { Expression, Node, NodeOf, Statement } from "./tree.js";

type Kind = Node["kind"];

type FieldOf<Owner extends Kind> = Exclude<keyof NodeOf<Owner>, "kind" | "start" | "end">;

export const EXPRESSIONS: readonly Expression["kind"][] = [
  "IntLiteral",
  "FloatLiteral",
  "BooleanLiteral",
  "NoneLiteral",
  "StringLiteral",
  "ArrayLiteral",
  "MapLiteral",
  "PairLiteral",
  "ObjectLiteral",
  "StructLiteral",
  "HintsLiteral",
  "NameReference",
  "MemberAccess",
  "IndexAccess",
  "FunctionCall",
  "UnaryOperation",
  "BinaryOperation",
  "IfThenElse",
  "Parenthesized",
];

export const STATEMENTS: readonly Statement["kind"][] = [
  "Declaration",
  "Call",
  "Scatter",
  "Conditional",
];

const DATA = [] as const;
const NAME = ["Identifier"] as const;
const TEMPLATE = ["Text", "Placeholder"] as const;
const METADATA = ["MetaSection", "ParameterMetaSection"] as const;
const SECTIONS = ["InputSection", "OutputSection", "HintsSection", ...METADATA] as const;
const META_VALUES = [
  "StringLiteral",
  "IntLiteral",
  "FloatLiteral",
  "BooleanLiteral",
  "MetaNull",
  "MetaArray",
  "MetaObject",
] as const;

/** Every kind of node with its fields, and the kinds of node in each field. A test compares it with the types. */
export const NODE_KINDS: { readonly [Owner in Kind]: Record<FieldOf<Owner>, readonly Kind[]> } = {
  ArrayLiteral: { elements: EXPRESSIONS },
  Attribute: { key: NAME, value: EXPRESSIONS },
  BinaryOperation: { operator: DATA, left: EXPRESSIONS, right: EXPRESSIONS },
  BooleanLiteral: { value: DATA },
  Call: { target: NAME, alias: NAME, after: NAME, inputKeyword: DATA, inputs: ["CallInput"] },
  CallInput: { name: NAME, value: EXPRESSIONS, shorthand: DATA },
  CommandSection: { style: DATA, parts: TEMPLATE },
  Conditional: { clauses: ["ConditionalClause"] },
  ConditionalClause: { condition: EXPRESSIONS, body: STATEMENTS },
  Declaration: { env: DATA, type: ["TypeAnnotation"], name: NAME, value: EXPRESSIONS },
  Document: {
    version: ["VersionStatement"],
    items: ["Import", "Struct", "Enum", "Task", "Workflow"],
  },
  Enum: { name: NAME, valueType: ["TypeAnnotation"], choices: ["EnumChoice"] },
  EnumChoice: { name: NAME, value: EXPRESSIONS },
  FloatLiteral: { raw: DATA, value: DATA },
  FunctionCall: { name: NAME, arguments: EXPRESSIONS },
  HintsEntry: { path: NAME, value: EXPRESSIONS },
  HintsLiteral: { keyword: DATA, entries: ["HintsEntry"] },
  HintsSection: { attributes: ["Attribute"] },
  Identifier: { name: DATA },
  IfThenElse: { condition: EXPRESSIONS, whenTrue: EXPRESSIONS, whenFalse: EXPRESSIONS },
  Import: { uri: ["StringLiteral"], namespace: NAME, aliases: ["ImportAlias"] },
  ImportAlias: { original: NAME, name: NAME },
  IndexAccess: { target: EXPRESSIONS, index: EXPRESSIONS },
  InputSection: { items: ["Declaration"] },
  IntLiteral: { raw: DATA, value: DATA },
  LiteralMember: { name: NAME, value: EXPRESSIONS },
  MapEntry: { key: EXPRESSIONS, value: EXPRESSIONS },
  MapLiteral: { entries: ["MapEntry"] },
  MemberAccess: { target: EXPRESSIONS, member: NAME },
  MetaArray: { elements: META_VALUES },
  MetaEntry: { key: NAME, value: META_VALUES },
  MetaNull: {},
  MetaObject: { entries: ["MetaEntry"] },
  MetaSection: { entries: ["MetaEntry"] },
  NameReference: { name: DATA },
  NoneLiteral: {},
  ObjectLiteral: { members: ["LiteralMember"] },
  OutputReference: { path: NAME, wildcard: DATA },
  OutputSection: { items: ["Declaration", "OutputReference"] },
  PairLiteral: { left: EXPRESSIONS, right: EXPRESSIONS },
  ParameterMetaSection: { entries: ["MetaEntry"] },
  Parenthesized: { expression: EXPRESSIONS },
  Placeholder: { sigil: DATA, options: ["PlaceholderOption"], expression: EXPRESSIONS },
  PlaceholderOption: { name: NAME, value: EXPRESSIONS },
  RequirementsSection: { attributes: ["Attribute"] },
  RuntimeSection: { attributes: ["Attribute"] },
  Scatter: { variable: NAME, collection: EXPRESSIONS, body: STATEMENTS },
  StringLiteral: { quote: DATA, parts: TEMPLATE },
  Struct: { name: NAME, items: ["Declaration", ...METADATA] },
  StructLiteral: { name: NAME, members: ["LiteralMember"] },
  Task: {
    name: NAME,
    items: [...SECTIONS, "Declaration", "CommandSection", "RuntimeSection", "RequirementsSection"],
  },
  Text: { raw: DATA },
  TypeAnnotation: { name: NAME, parameters: ["TypeAnnotation"], nonEmpty: DATA, optional: DATA },
  UnaryOperation: { operator: DATA, operand: EXPRESSIONS },
  VersionStatement: { spelling: DATA },
  Workflow: { name: NAME, items: [...SECTIONS, ...STATEMENTS] },
};
