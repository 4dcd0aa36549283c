import {
  childrenOf,
  parse,
  sortImports,
  sortInputs,
  sortSections,
  type CommandSection,
  type Node,
  type SourceFile,
} from "@wdl-lint/core";
import type { WdlOptions } from "./options.js";
import { commonIndentation, linesOf } from "./script-lines.js";

/** What differs between two texts beyond their layout, if anything does. */
export function differenceBetween(
  before: string,
  after: string,
  options: WdlOptions,
): string | undefined {
  const [old, now] = [before, after].map((text) => parse(text.replace(/\r\n?/g, "\n")));
  if (!old || !now || now.diagnostics.length > 0) return "the result does not parse";
  if (wordsOf(old) !== wordsOf(now)) return "a comment would change";
  return outline(old.tree, options) === outline(now.tree, options)
    ? undefined
    : "the code would change";
}

/** What no option changes of a file. */
export function meaningOf(source: SourceFile): string[] {
  return [
    wordsOf(source),
    outline(source.tree, { wdlSortImports: true, wdlSortInputs: true, wdlSortSections: true }),
  ];
}

/** A comment may move past another, and gain a space after its `#`. A pragma may be added. */
function wordsOf({ comments }: SourceFile): string {
  const texts = comments.map(({ text }) => text.replace(/^(#+) ?/, "$1").trimEnd());
  return texts
    .filter((text) => text !== "#@format")
    .sort()
    .join("\n");
}

const FACTS = [
  "name",
  "raw",
  "operator",
  "sigil",
  "keyword",
  "style",
  "spelling",
  "optional",
  "nonEmpty",
  "env",
  "wildcard",
  "shorthand",
];

/** The tree as text, without positions, parentheses, the kind of quotes or a command's indentation. */
function outline(node: Node, options: WdlOptions): string {
  const inner = (child: Node): string => outline(child, options);
  if (node.kind === "Parenthesized") return inner(node.expression);
  if (node.kind === "CommandSection") return `${node.style}(${scriptOf(node, inner)})`;
  if (node.kind === "BooleanLiteral") return String(node.value);
  if (node.kind === "StringLiteral") {
    const unquoted = (raw: string): string =>
      node.quote === "<<<"
        ? raw
        : raw.replace(/\\([^])/g, (escape, next: string) => (`"'`.includes(next) ? next : escape));
    const parts = node.parts.map((part) =>
      part.kind === "Text" ? JSON.stringify(unquoted(part.raw)) : inner(part),
    );
    return `${node.quote === "<<<" ? "Lines" : "String"}(${parts.join()})`;
  }
  const facts = FACTS.map((key): unknown => Reflect.get(node, key)).filter(
    (fact) => typeof fact !== "object" && fact !== undefined,
  );
  // The children alone do not show where a call's target ends and its other names begin.
  if (node.kind === "Call") facts.push(node.target.length, node.after.length, !node.inputKeyword);
  return `${node.kind}${JSON.stringify(facts)}(${inOrder(node, options).map(inner).join()})`;
}

function inOrder(
  node: Node,
  { wdlSortImports, wdlSortInputs, wdlSortSections }: WdlOptions,
): readonly Node[] {
  const children = childrenOf(node);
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
function scriptOf(command: CommandSection, outlineOf: (node: Node) => string): string {
  const lines = linesOf(command);
  const common = commonIndentation(lines);
  const texts = lines.map(({ indentation, content }, index) => {
    const isEdge = content.length === 0 && (index === 0 || index === lines.length - 1);
    return [
      isEdge ? "" : indentation.slice(common),
      ...content.map((piece) => (typeof piece === "string" ? piece : [outlineOf(piece)])),
    ];
  });
  return JSON.stringify(texts);
}
