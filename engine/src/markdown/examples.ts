import type { Nodes } from "mdast";
import remarkParse from "remark-parse";
import { unified } from "unified";

/** The text of a fenced block, and the line of the Markdown on which it begins. */
export interface Block {
  readonly text: string;
  readonly line: number;
}

/** One `<details>` element that names an example. */
export interface Example {
  /** Without `.wdl`. */
  readonly name: string;
  readonly line: number;
  readonly blocks: Partial<Record<"wdl" | "input" | "output" | "config", Block>>;
}

const MARKER =
  /<\/?details\b|Example:[ \t]*(\S+?)(?:\.wdl)?[ \t]*(?=$|<)|Example (input|output):|Test (config):/gim;

export function findExamples(markdown: string): Example[] {
  // A block of HTML would swallow a fence that no blank line sets off, and indentation is only layout here.
  const parser = unified()
    .use(remarkParse)
    .data("micromarkExtensions", [{ disable: { null: ["htmlFlow", "codeIndented"] } }]);
  const examples: Example[] = [];
  let isInDetails = false;
  let current: Example | undefined;
  let awaited: keyof Example["blocks"] | undefined;

  for (const node of leavesOf(parser.parse(markdown))) {
    const { start, end } = node.position ?? {};
    const line = start?.line ?? 1;
    if (node.type === "code") {
      if (current && awaited)
        current.blocks[awaited] ??= { text: `${node.value}\n`, line: line + 1 };
      awaited = undefined;
      continue;
    }
    // Prose may speak of a `<details>`.
    const text = markdown.slice(start?.offset, end?.offset).replace(/`<\/?details>`/g, "");
    for (const { 0: marker, 1: name, 2: data, 3: config, index } of text.matchAll(MARKER)) {
      if (marker.startsWith("<")) {
        [isInDetails, current, awaited] = [marker[1] !== "/", undefined, undefined];
      } else if (name === undefined) {
        awaited = config ? "config" : data?.toLowerCase() === "input" ? "input" : "output";
      } else if (isInDetails && !current) {
        current = { name, line: line + text.slice(0, index).split("\n").length - 1, blocks: {} };
        examples.push(current);
        awaited = "wdl";
      }
    }
  }
  return examples;
}

function leavesOf(node: Nodes): Nodes[] {
  const isContainer =
    node.type === "root" ||
    node.type === "list" ||
    node.type === "listItem" ||
    node.type === "blockquote";
  return isContainer ? node.children.flatMap(leavesOf) : [node];
}
