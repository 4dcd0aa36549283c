import {
  firstEndingAfter,
  parse,
  walk,
  type CommandSection,
  type Node,
  type Range,
  type SourceFile,
} from "@wdl-lint/core";
import type { Html } from "../html.js";
import { Code, type Mark, type Style } from "./code.js";
import { marksIn } from "./languages.js";

/** The page of what a name or the string of an import stands for. */
type UrlOf = (node: Node, parent: Node) => string | undefined;

/** WDL is marked from its tree, since most of its keywords are good names too. */
export function wdlCode(source: SourceFile, urlOf: UrlOf = () => undefined): Code {
  const marks: Mark[] = source.comments.map(({ start, end }) => ({ start, end, style: "comment" }));
  const names = new Set<number>();
  walk(source.tree, (node, ancestors) => {
    const { start, end } = node;
    const parent = ancestors.at(-1) ?? node;
    switch (node.kind) {
      case "Identifier":
      case "NameReference": {
        names.add(start);
        const isInPlaceholder = ancestors.some(({ kind }) => kind === "Placeholder");
        const style = styleOfName(node, parent) ?? (isInPlaceholder ? "variable" : undefined);
        if (style) marks.push({ start, end, style, url: urlOf(node, parent) });
        break;
      }
      case "IntLiteral":
      case "FloatLiteral":
      case "BooleanLiteral":
      case "NoneLiteral":
      case "MetaNull":
        marks.push({ start, end, style: "literal" });
        break;
      case "StringLiteral": {
        const placeholders = node.parts.filter(({ kind }) => kind === "Placeholder");
        for (const gap of gapsIn(node, placeholders))
          marks.push({ ...gap, style: "string", url: urlOf(node, parent) });
        break;
      }
      case "Placeholder":
        marks.push({ start, end: start + 2, style: "variable" });
        marks.push({ start: end - 1, end, style: "variable" });
        break;
      case "CommandSection":
        for (const mark of shellMarks(source.text, node)) marks.push(mark);
        break;
      default:
    }
  });
  for (const { kind, start, end } of source.tokens) {
    if (kind === "word" && !names.has(start)) marks.push({ start, end, style: "keyword" });
  }
  return new Code(source.text, marks);
}

function styleOfName(name: Node, parent: Node): Style | undefined {
  if (name.kind !== "Identifier") return undefined;
  switch (parent.kind) {
    case "TypeAnnotation":
    case "StructLiteral":
    case "Struct":
    case "Enum":
      return "type";
    case "Task":
    case "Workflow":
    case "FunctionCall":
      return "name";
    case "Call":
      return parent.target.at(-1) === name ? "name" : undefined;
    case "Attribute":
    case "MetaEntry":
      return "key";
    default:
      return undefined;
  }
}

/** Bash is shown each placeholder as a word of the same length. */
function shellMarks(text: string, { parts }: CommandSection): Mark[] {
  const offset = parts[0]?.start ?? 0;
  const script = parts
    .map(({ kind, start, end }) =>
      kind === "Text" ? text.slice(start, end) : "x".repeat(end - start),
    )
    .join("");
  const placeholders = parts.filter(({ kind }) => kind === "Placeholder");
  return marksIn("bash", script).flatMap(({ start, end, style }) =>
    gapsIn({ start: offset + start, end: offset + end }, placeholders).map((gap) => ({
      ...gap,
      style,
    })),
  );
}

/** What is left of a range without some sorted others. */
function gapsIn({ start, end }: Range, holes: readonly Range[]): Range[] {
  const gaps: Range[] = [];
  let from = start;
  for (let index = firstEndingAfter(holes, start); from < end; index++) {
    const hole = holes[index] ?? { start: end, end };
    if (from < hole.start) gaps.push({ start: from, end: Math.min(hole.start, end) });
    from = hole.end;
  }
  return gaps;
}

/** What may be missing around the WDL of an example. */
const SURROUNDINGS = [
  ["version 1.3\n", ""],
  ["", ""],
  ["version 1.3\nworkflow w {\n", "\n}"],
  ["version 1.3\ntask t {\n", "\n}"],
] as const;

/** Shows a block of code in Markdown, or a template. */
export function highlighted(language: string, text: string): Html {
  for (const [before, after] of language === "wdl" ? SURROUNDINGS : []) {
    const source = parse(before + text + after);
    if (source.diagnostics.length === 0)
      return wdlCode(source).show({ start: before.length, end: before.length + text.length });
  }
  return new Code(text, marksIn(language, text)).show();
}
