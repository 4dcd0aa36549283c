import { childrenOf, type Node, type Range, type SourceFile } from "@wdl-lint/core";
import { SymbolKind, type DocumentSymbol } from "vscode-languageserver";
import { rangeIn } from "../text.js";

interface Heading {
  readonly kind: SymbolKind;
  /** The text that names the symbol. */
  readonly at: Range;
  readonly detail?: string;
}

/** The symbols in `parent`, nested as the source nests them. */
export function outlineOf(source: SourceFile, parent: Node = source.tree): DocumentSymbol[] {
  return childrenOf(parent).flatMap((node) => {
    if (node.kind === "Conditional") return outlineOf(source, node);
    const heading = headingOf(source, node);
    if (!heading) return [];
    const { kind, at, detail } = heading;
    return {
      name: source.textOf(at).replace(/\s+/g, " "),
      detail,
      kind,
      range: rangeIn(source, node),
      selectionRange: rangeIn(source, at),
      children: outlineOf(source, node),
    };
  });
}

function headingOf(source: SourceFile, node: Node): Heading | undefined {
  const { start } = node;
  const keyword = (word: string): Range => ({ start, end: start + word.length });
  switch (node.kind) {
    case "Import":
      return { kind: SymbolKind.Module, at: node.namespace ?? node.uri, detail: "import" };
    case "Struct":
      return { kind: SymbolKind.Struct, at: node.name };
    case "Enum":
      return { kind: SymbolKind.Enum, at: node.name };
    case "EnumChoice":
      return { kind: SymbolKind.EnumMember, at: node.name };
    case "Task":
      return { kind: SymbolKind.Function, at: node.name, detail: "task" };
    case "Workflow":
      return { kind: SymbolKind.Class, at: node.name, detail: "workflow" };
    case "InputSection":
      return { kind: SymbolKind.Namespace, at: keyword("input") };
    case "OutputSection":
      return { kind: SymbolKind.Namespace, at: keyword("output") };
    case "CommandSection":
      return { kind: SymbolKind.String, at: keyword("command") };
    case "Declaration":
      return { kind: SymbolKind.Variable, at: node.name, detail: source.textOf(node.type) };
    case "Call": {
      const detail = `call ${node.target.map(({ name }) => name).join(".")}`;
      return { kind: SymbolKind.Method, at: node.alias ?? node.target.at(-1) ?? node, detail };
    }
    case "Scatter":
      return { kind: SymbolKind.Array, at: node.variable, detail: "scatter" };
    case "ConditionalClause":
      return {
        kind: SymbolKind.Boolean,
        at: node.condition ?? keyword("else"),
        detail: node.condition && "if",
      };
    default:
      return undefined;
  }
}
