export {
  ERROR_CODES,
  type Diagnostic,
  type ErrorCode,
  type Tolerance,
  type ToleranceKind,
} from "./language/diagnostic.js";
export type { Position } from "./text/lines.js";
export { firstEndingAfter, type Range, type RelatedRange } from "./text/range.js";
export { printable } from "./text/printable.js";
export { nearestName } from "./text/suggest.js";

export { sortImports, sortInputs, sortSections, type HouseStyle } from "./language/syntax/order.js";
export { blockOf, nextCode, type Block } from "./language/syntax/blocks.js";
export { subjectOf, type CommentSubject } from "./language/syntax/comment-subject.js";
export { parse } from "./language/syntax/parse.js";
export type { Comment, SourceFile, Token } from "./language/syntax/source-file.js";
export { stringValue } from "./language/syntax/strings.js";
export type * from "./language/syntax/tree.js";
export { isAtLeast, type Version } from "./language/syntax/versions.js";
export { childrenOf, nodesAt, sectionOf, walk } from "./language/syntax/walk.js";

export { readText, type Reading } from "./language/loading/read-text.js";
export { encodeLike } from "./text/decode.js";
export { analyze, analyzeAll, type AnalysisOptions } from "./language/loading/analyze.js";
export type { FileContent, ImportOptions, Progress } from "./language/loading/options.js";
export { signaturesOf } from "./language/model/stdlib/signatures.js";
export type * from "./language/model/definitions.js";
export type * from "./language/model/model.js";
export * from "./language/model/command/command-model.js";
export type * as Shell from "./language/model/command/shell.js";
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
} from "./language/model/types/types.js";

export type * from "./host/contract/directive.js";
export * from "./host/contract/plugin.js";
export type { Catalog, RulePart } from "./host/plugins/registry.js";
export * from "./host/contract/rule.js";
export type * from "./host/contract/schema.js";
export * from "./host/testing/rule-tester.js";

export type * from "./host/contract/config.js";
export type { ResolvedConfig, ResolvedRule, Settings } from "./host/config/resolver.js";
export type { ConfigOptions } from "./host/config/sources.js";
export type { FoundFiles, Notice } from "./host/discovery/find-files.js";
export { SetupError } from "./host/contract/setup-error.js";
export { Linter, type LinterOptions, type TextOptions } from "./host/linter/linter.js";
export type { FileResult, Finding, Fix, Fixed, LintReport, Span } from "./host/contract/results.js";
