export {
  ERROR_CODES,
  type Diagnostic,
  type ErrorCode,
  type Tolerance,
  type ToleranceKind,
} from "./language/diagnostic.js";
export type { Edit, Suggestion } from "./text/edit.js";
export type { Position } from "./text/lines.js";
export { firstEndingAfter, type Range, type RelatedRange } from "./text/range.js";
export { printable } from "./text/printable.js";
export { didYouMean, nearestName } from "./text/suggest.js";
export { countOf, listOf } from "./text/wording.js";

export { sortImports, sortInputs, sortSections, type HouseStyle } from "./language/syntax/order.js";
export { blockOf, nextCode, type Block } from "./language/syntax/blocks.js";
export { subjectOf, type CommentSubject } from "./language/syntax/comment-subject.js";
export { nodesMatching } from "./language/syntax/selectors/compile.js";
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
export type * from "./language/model/model.js";
export type * from "./language/model/command/file-model.js";
export * from "./language/model/command/parts.js";
export type * as Shell from "./language/model/command/shell.js";
export { typeName } from "./language/model/types/types.js";

export type * from "./host/contract/config.js";
export type * from "./host/contract/directive.js";
export type * from "./host/contract/extensions.js";
export type {
  Catalog,
  Command,
  CommandContext,
  CommandHandler,
  FilesOptions,
  ResolvedConfig,
  ResolvedRule,
  RulePart,
  Settings,
  TextOptions,
} from "./host/contract/linter.js";
export * from "./host/contract/plugin.js";
export type * from "./host/contract/results.js";
export * from "./host/contract/rule.js";
export type * from "./host/contract/schema.js";
export { SetupError } from "./host/contract/setup-error.js";
export type * from "./host/contract/test-case.js";

export type { ConfigOptions } from "./host/config/sources.js";
export { Linter } from "./host/linter/linter.js";
export type { LinterOptions } from "./host/linter/options.js";
export * from "./host/testing/rule-tester.js";
