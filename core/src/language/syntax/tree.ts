import type { Range } from "../../text/range.js";
import type {
  BooleanLiteral,
  Expression,
  ExpressionNode,
  FloatLiteral,
  Identifier,
  IntLiteral,
  Placeholder,
  StringLiteral,
  Text,
} from "./expressions.js";

export type * from "./expressions.js";

/** A whole file. In every node, lists are in source order and include duplicates. */
export interface Document extends Range {
  readonly kind: "Document";
  readonly version: VersionStatement | undefined;
  readonly items: readonly DocumentItem[];
}

/** An item at the top level of a file. */
export type DocumentItem = Import | Struct | Enum | Task | Workflow;

/** `version 1.1`. */
export interface VersionStatement extends Range {
  readonly kind: "VersionStatement";
  readonly spelling: string;
}

/** `import "uri" as namespace alias A as B`. */
export interface Import extends Range {
  readonly kind: "Import";
  readonly uri: StringLiteral;
  readonly namespace: Identifier | undefined;
  readonly aliases: readonly ImportAlias[];
}

/** `alias original as name`. */
export interface ImportAlias extends Range {
  readonly kind: "ImportAlias";
  readonly original: Identifier;
  readonly name: Identifier;
}

/** `struct Name { … }`. */
export interface Struct extends Range {
  readonly kind: "Struct";
  readonly name: Identifier;
  readonly items: readonly (Declaration | MetaSection | ParameterMetaSection)[];
}

/** `enum Name[ValueType] { … }`. */
export interface Enum extends Range {
  readonly kind: "Enum";
  readonly name: Identifier;
  readonly valueType: TypeAnnotation | undefined;
  readonly choices: readonly EnumChoice[];
}

/** `Name` or `Name = value` in an enum. */
export interface EnumChoice extends Range {
  readonly kind: "EnumChoice";
  readonly name: Identifier;
  readonly value: Expression | undefined;
}

/** `task name { … }`. */
export interface Task extends Range {
  readonly kind: "Task";
  readonly name: Identifier;
  readonly items: readonly TaskItem[];
}

/** The sections that both tasks and workflows have. */
export type SharedSection =
  InputSection | OutputSection | HintsSection | MetaSection | ParameterMetaSection;

/** An item that is directly in a task. */
export type TaskItem =
  SharedSection | Declaration | CommandSection | RuntimeSection | RequirementsSection;

/** `workflow name { … }`. */
export interface Workflow extends Range {
  readonly kind: "Workflow";
  readonly name: Identifier;
  readonly items: readonly WorkflowItem[];
}

/** An item that is directly in a workflow. */
export type WorkflowItem = SharedSection | Statement;

/** An item in the body of a workflow, scatter or conditional. */
export type Statement = Declaration | Call | Scatter | Conditional;

/** `input { … }`. */
export interface InputSection extends Range {
  readonly kind: "InputSection";
  readonly items: readonly Declaration[];
}

/** `output { … }`. */
export interface OutputSection extends Range {
  readonly kind: "OutputSection";
  readonly items: readonly (Declaration | OutputReference)[];
}

/** Draft-2's workflow output without a type: `call.output` or `call.*`. */
export interface OutputReference extends Range {
  readonly kind: "OutputReference";
  readonly path: readonly Identifier[];
  readonly wildcard: boolean;
}

/** `command <<< … >>>` or `command { … }`. */
export interface CommandSection extends Range {
  readonly kind: "CommandSection";
  readonly style: "heredoc" | "braces";
  readonly parts: readonly (Text | Placeholder)[];
}

interface AttributeSection<Kind extends string> extends Range {
  readonly kind: Kind;
  readonly attributes: readonly Attribute[];
}

/** `runtime { … }`. */
export type RuntimeSection = AttributeSection<"RuntimeSection">;

/** `requirements { … }`. */
export type RequirementsSection = AttributeSection<"RequirementsSection">;

/** `hints { … }`. */
export type HintsSection = AttributeSection<"HintsSection">;

/** One `key: expression` of a `runtime`, `requirements` or `hints` section. */
export interface Attribute extends Range {
  readonly kind: "Attribute";
  readonly key: Identifier;
  readonly value: Expression;
}

interface MetaEntries<Kind extends string> extends Range {
  readonly kind: Kind;
  readonly entries: readonly MetaEntry[];
}

/** `meta { … }`. */
export type MetaSection = MetaEntries<"MetaSection">;

/** `parameter_meta { … }`. */
export type ParameterMetaSection = MetaEntries<"ParameterMetaSection">;

/** `{ key: value }` in metadata. */
export type MetaObject = MetaEntries<"MetaObject">;

/** One `key: value` of metadata. */
export interface MetaEntry extends Range {
  readonly kind: "MetaEntry";
  readonly key: Identifier;
  readonly value: MetaValue;
}

/** A value in metadata, which is data and never evaluated. */
export type MetaValue =
  StringLiteral | IntLiteral | FloatLiteral | BooleanLiteral | MetaNull | MetaArray | MetaObject;

/** `null` in metadata. */
export interface MetaNull extends Range {
  readonly kind: "MetaNull";
}

/** `[a, b]` in metadata. */
export interface MetaArray extends Range {
  readonly kind: "MetaArray";
  readonly elements: readonly MetaValue[];
}

/** `Type name` or `Type name = value`: an input, output, private declaration or struct member. */
export interface Declaration extends Range {
  readonly kind: "Declaration";
  readonly env: boolean;
  readonly type: TypeAnnotation;
  readonly name: Identifier;
  readonly value: Expression | undefined;
}

/** A type as written: `Int`, `Sample?`, `Array[File]+`. */
export interface TypeAnnotation extends Range {
  readonly kind: "TypeAnnotation";
  readonly name: Identifier;
  readonly parameters: readonly TypeAnnotation[];
  readonly nonEmpty: boolean;
  readonly optional: boolean;
}

/** `call namespace.target as alias after other { input: … }`. */
export interface Call extends Range {
  readonly kind: "Call";
  readonly target: readonly Identifier[];
  readonly alias: Identifier | undefined;
  readonly after: readonly Identifier[];
  /** The position of `input:`, if it is written. */
  readonly inputKeyword: Range | undefined;
  readonly inputs: readonly CallInput[];
}

/** `name = value`, or `name` alone, whose `value` is then a reference with the same range. */
export interface CallInput extends Range {
  readonly kind: "CallInput";
  readonly name: Identifier;
  readonly value: Expression;
  readonly shorthand: boolean;
}

/** `scatter (variable in collection) { … }`. */
export interface Scatter extends Range {
  readonly kind: "Scatter";
  readonly variable: Identifier;
  readonly collection: Expression;
  readonly body: readonly Statement[];
}

/** An `if` statement with its `else if` and `else` clauses. */
export interface Conditional extends Range {
  readonly kind: "Conditional";
  readonly clauses: readonly ConditionalClause[];
}

/** One clause of a conditional. Only `else` has no condition. */
export interface ConditionalClause extends Range {
  readonly kind: "ConditionalClause";
  readonly condition: Expression | undefined;
  readonly body: readonly Statement[];
}

/** Any node of the tree. Later releases may add kinds. */
export type Node =
  | Document
  | VersionStatement
  | DocumentItem
  | ImportAlias
  | EnumChoice
  | TaskItem
  | WorkflowItem
  | OutputReference
  | Attribute
  | MetaEntry
  | MetaValue
  | TypeAnnotation
  | CallInput
  | ConditionalClause
  | ExpressionNode;

/** The node of one kind: `NodeOf<"Task">` is `Task`. */
export type NodeOf<Kind extends Node["kind"]> = Extract<Node, { kind: Kind }>;
