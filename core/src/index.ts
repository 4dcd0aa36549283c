export {
  ERROR_CODES,
  type Diagnostic,
  type ErrorCode,
  type Tolerance,
  type ToleranceKind,
} from "./diagnostic.js";
export type { Position } from "./text/lines.js";
export { firstEndingAfter, type Range, type RelatedRange } from "./text/range.js";
export { printable } from "./text/printable.js";
export { nearestName } from "./text/suggest.js";

export { sortImports, sortInputs, sortSections, type HouseStyle } from "./syntax/order.js";
export { blockOf, nextCode, type Block } from "./syntax/blocks.js";
export { subjectOf, type CommentSubject } from "./syntax/comment-subject.js";
export { parse } from "./syntax/parse.js";
export type { Comment, SourceFile, Token } from "./syntax/source-file.js";
export { stringValue } from "./syntax/strings.js";
export type * from "./syntax/tree.js";
export { isAtLeast, type Version } from "./syntax/versions.js";
export { childrenOf, nodesAt, sectionOf, walk } from "./syntax/walk.js";

export { readText, type Reading } from "./loading/read-text.js";
export { encodeLike } from "./text/decode.js";
export { analyze, analyzeAll, type AnalysisOptions } from "./loading/analyze.js";
export type { FileContent, ImportOptions, Progress } from "./loading/options.js";
export { signaturesOf } from "./stdlib/signatures.js";
export type * from "./model/definitions.js";
export type * from "./model/model.js";
export * from "./command/command-model.js";
export type * as Shell from "./command/shell.js";
export {
  typeName,
  type AnyType,
  type ArrayType,
  type EnumType,
  type MapType,
  type NoneType,
  type ObjectType,
  type PairType,
  type PrimitiveType,
  type ScopedType,
  type StructType,
  type Type,
} from "./types/types.js";

export type * from "./plugins/directive.js";
export * from "./plugins/plugin.js";
export type { Catalog, RulePart } from "./plugins/registry.js";
export * from "./plugins/rule.js";
export type * from "./plugins/schema.js";
export * from "./testing/rule-tester.js";

export type * from "./config/config.js";
export type { ResolvedConfig, ResolvedRule, Settings } from "./config/resolver.js";
export type { ConfigOptions } from "./config/sources.js";
export type { FoundFiles, Notice } from "./discovery/find-files.js";
export { SetupError } from "./errors.js";
export { Linter, type LinterOptions, type TextOptions } from "./linting/linter.js";
export type { FileResult, Finding, Fix, Fixed, LintReport, Span } from "./linting/results.js";
