import type { Suggestion } from "../text/edit.js";
import type { Range, RelatedRange } from "../text/range.js";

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

/** What each error means. */
export const ERROR_CODES: Readonly<Record<ErrorCode, string>> = {
  UnreadableFile: "The file cannot be read, or is not text.",
  LimitExceeded: "The file exceeds a limit on size or nesting.",
  SyntaxError: "The text is not WDL. The rules do not run on such a file.",
  WrongVersion: "The version is unknown, or a feature is newer than it.",
  BrokenImport: "An import is missing, cannot be fetched, is part of a cycle, or has errors.",
  InvalidStructure: "A section or a value is missing, is repeated, or is in the wrong place.",
  DuplicateName: "Two things in one scope have the same name.",
  UnknownName: "A name refers to nothing that is in scope there.",
  TypeMismatch: "A value cannot have the type that its place needs.",
  DependencyCycle: "Declarations, calls or structs depend on themselves.",
};

/** The kinds of code that the specification forbids and engines run. Later releases may add kinds. */
export type ToleranceKind =
  | "BranchType"
  | "CircularDefault"
  | "CollectionCoercion"
  | "CombinedPlaceholderOptions"
  | "DuplicateDeclaration"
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
  readonly suggestions?: readonly Suggestion[];
}

/** A place where a document relies on an engine being looser than its version. */
export interface Tolerance extends Diagnostic {
  readonly code: ToleranceKind;
}
