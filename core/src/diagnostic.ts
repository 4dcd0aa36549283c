import type { Range, RelatedRange } from "./text/range.js";

/** The kinds of fault that make a document invalid. No setting or directive turns them off. */
export type ErrorCode =
  | "UnreadableFile"
  | "LimitExceeded"
  | "SyntaxError"
  | "WrongVersion"
  | "BrokenImport"
  | "InvalidStructure"
  | "DuplicateName"
  | "UnknownName"
  | "TypeMismatch"
  | "DependencyCycle";

/** The kinds of code that the specification forbids and production engines run. */
export type ToleranceKind =
  | "CollectionCoercion"
  | "CombinedPlaceholderOptions"
  | "DuplicateKey"
  | "EmptyDefinition"
  | "ImportDraft2"
  | "ImportNewerWDL"
  | "IncompleteCall"
  | "JsonCoercion"
  | "MalformedPattern"
  | "MapAsStruct"
  | "MixedTypes"
  | "NonstandardSyntax"
  | "NumberCoercion"
  | "OptionalCoercion"
  | "OutputShadowing"
  | "PlaceholderOptionValue"
  | "ReservedName"
  | "RuntimeCoercion"
  | "ScalarSep"
  | "ScatterShadowing"
  | "SharedName"
  | "StringCoercion"
  | "StructShadowing"
  | "UnknownEscape"
  | "UnsetDeclaration";

/** A fault that makes a document invalid. From WDL 1.2 on, that includes the `ToleranceKind`s. */
export interface Diagnostic extends Range {
  readonly code: ErrorCode | ToleranceKind;
  readonly message: string;
  readonly related?: readonly RelatedRange[];
}

/** A place where a document relies on an engine being looser than its version. */
export interface Tolerance extends Diagnostic {
  readonly code: ToleranceKind;
}
