import {
  childrenOf,
  sortImports,
  sortInputs,
  sortSections,
  type CommandSection,
  type Node,
  type SourceFile,
  type StringLiteral,
} from "@wdl-lint/core";
import type { WdlOptions } from "./options.js";
import { commonIndentation, linesOf } from "./script-lines.js";

type Fact = string | number | boolean;

/** What differs between two files beyond their layout, if anything does. */
export function differenceBetween(
  before: SourceFile,
  after: SourceFile,
  options: WdlOptions,
): string | undefined {
  if (after.diagnostics.length > 0) return "the result does not parse";
  if (wordsOf(before) !== wordsOf(after)) return "a comment would change";
  const [old, now] = [outlineOf(before, options), outlineOf(after, options)];
  const isSame = old.length === now.length && old.every((fact, index) => fact === now[index]);
  return isSame ? undefined : "the code would change";
}

/** What no option changes of a file. */
export function meaningOf(source: SourceFile): Fact[] {
  const sorted = { wdlSortImports: true, wdlSortInputs: true, wdlSortSections: true };
  return [wordsOf(source), ...outlineOf(source, sorted)];
}

/** A comment may move past another, and gain a space after its `#`. A pragma may be added. */
function wordsOf({ comments }: SourceFile): string {
  const texts = comments.map(({ text }) => text.replace(/^(#+) ?/, "$1").trimEnd());
  return texts
    .filter((text) => text !== "#@format")
    .sort()
    .join("\n");
}

/** The tree as a list, without positions, parentheses, the kind of quotes or a command's indentation. */
function outlineOf({ tree }: SourceFile, options: WdlOptions): Fact[] {
  const facts: Fact[] = [];
  const add = (node: Node | string): void => {
    if (typeof node === "string") return void facts.push("text", node);
    const { kind } = node;
    if (kind === "Parenthesized") return add(node.expression);
    let children: readonly (Node | string)[];
    if (kind === "CommandSection") children = scriptOf(node);
    else if (kind === "StringLiteral") children = unquoted(node);
    else children = inOrder(node, options);
    facts.push(kind, factOf(node), children.length);
    for (const child of children) add(child);
  };
  add(tree);
  return facts;
}

/** What a node says beside its kind and its children. */
function factOf(node: Node): Fact {
  switch (node.kind) {
    case "Identifier":
    case "NameReference":
      return node.name;
    case "IntLiteral":
    case "FloatLiteral":
      return node.raw;
    case "BooleanLiteral":
      return node.value;
    case "StringLiteral":
      return node.quote === "<<<";
    case "TypeAnnotation":
      return (node.nonEmpty ? "+" : "") + (node.optional ? "?" : "");
    case "Declaration":
      return node.env;
    case "CallInput":
      return node.shorthand;
    case "Placeholder":
      return node.sigil;
    case "UnaryOperation":
    case "BinaryOperation":
      return node.operator;
    case "HintsLiteral":
      return node.keyword;
    case "CommandSection":
      return node.style;
    case "VersionStatement":
      return node.spelling;
    case "OutputReference":
      return node.wildcard;
    case "Call":
      // The children alone do not show where its target ends and its other names begin.
      return [node.target.length, node.after.length, !node.inputKeyword].join();
    default:
      return "";
  }
}

function unquoted({ quote, parts }: StringLiteral): (Node | string)[] {
  return parts.map((part) => {
    if (part.kind !== "Text") return part;
    if (quote === "<<<" || !part.raw.includes("\\")) return part.raw;
    return part.raw.replace(/\\([^])/g, (all, next: string) => (`"'`.includes(next) ? next : all));
  });
}

function inOrder(
  node: Node,
  { wdlSortImports, wdlSortInputs, wdlSortSections }: WdlOptions,
): readonly Node[] {
  const children = childrenOf(node);
  if (!wdlSortImports && !wdlSortInputs && !wdlSortSections) return children;
  if (node.kind === "InputSection" && wdlSortInputs) return sortInputs(node.items);
  if (node.kind === "Document" && wdlSortImports) {
    return [
      ...sortImports(children.filter((child) => child.kind === "Import")),
      ...children.filter(({ kind }) => kind !== "Import"),
    ];
  }
  const hasSections = node.kind === "Task" || node.kind === "Workflow" || node.kind === "Struct";
  return hasSections && wdlSortSections
    ? [node.name, ...sortSections<Node>(node.items, "stjude")]
    : children;
}

/** The script after dedenting, to the byte. Blanks before and after all its lines are no part of it. */
function scriptOf(command: CommandSection): (Node | string)[] {
  const lines = linesOf(command);
  const common = commonIndentation(lines);
  const pieces: (Node | string)[] = [];
  lines.forEach(({ indentation, content }, index) => {
    const isEdge = content.length === 0 && (index === 0 || index === lines.length - 1);
    pieces.push("\n", isEdge ? "" : indentation.slice(common));
    for (const piece of content) pieces.push(piece);
  });
  return pieces;
}
