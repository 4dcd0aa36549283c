import {
  childrenOf,
  firstEndingAfter,
  type DirectiveHandler,
  type Node,
  type Range,
  type SourceFile,
} from "@wdl-lint/core";

/** The rules that do the work of a miniwdl warning, where they are not just its namesake. */
const RULES = new Map(
  Object.entries({
    ArrayCoercion: ["ScalarSep"],
    CommandShellCheck: ["ShellCheck"],
    Deprecated: ["DeprecatedObject", "DeprecatedPlaceholder"],
    MixedIndentation: ["CommandSectionIndentation"],
    NameCollision: ["NameCollision", "OutputShadowing", "ScatterShadowing", "SharedName"],
    SelectArray: ["UnnecessaryFunctionCall"],
    StringCoercion: ["StringCoercion", "NumberCoercion", "MixedTypes"],
    UnboundDeclaration: ["UnsetDeclaration"],
    UnexpectedRuntimeValue: ["UnexpectedRuntimeValue", "RuntimeCoercion", "ResourceUnits"],
    UnknownRuntimeKey: ["UnknownRuntimeKeys"],
    UnusedDeclaration: ["UnusedDeclaration", "UnusedInput"],
    UnverifiedStruct: ["MapAsStruct"],
  }),
);

export const miniwdl: DirectiveHandler = {
  description: "miniwdl's `# !Name`, which covers its own line and the one before.",
  pattern: /(?<=[#\s,])!([A-Z][A-Za-z]+)/,
  handle({ values, comment, scope }, { source, suppress }) {
    const { line } = source.positionAt(comment.start);
    const range = withStatements(
      source,
      source.lines[line - (scope === "line" ? 1 : 2)] ?? comment,
    );
    for (const { text } of values) {
      for (const rule of RULES.get(text) ?? [text]) suppress(rule, range);
    }
  },
};

const STATEMENTS = new Set(["Declaration", "Call", "CallInput", "Attribute", "CommandSection"]);

/** miniwdl reports where a statement begins, and the rules here may point further into it. */
function withStatements({ tree }: SourceFile, line: Range): Range {
  let { start, end } = line;
  const isOnLine = (offset: number): boolean => line.start <= offset && offset <= line.end;
  const visit = (node: Node): void => {
    if (STATEMENTS.has(node.kind) && (isOnLine(node.start) || isOnLine(node.end)))
      [start, end] = [Math.min(start, node.start), Math.max(end, node.end)];
    const children = childrenOf(node);
    const first = firstEndingAfter(children, line.start - 1);
    children.slice(first, firstEndingAfter(children, line.end) + 1).forEach(visit);
  };
  visit(tree);
  return { start, end };
}
