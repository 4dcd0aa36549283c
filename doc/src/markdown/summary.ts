import type { Root, RootContent } from "hast";
import { h, type Content } from "../html.js";
import { clipped } from "../text/labels.js";
import { textIn } from "./parse.js";

const LIMIT = 140;

/** A text's first paragraph, clipped for a list. Of its markup it keeps only the code spans. */
export interface Summary {
  readonly text: string;
  readonly content: Content;
}

export function summaryOf(tree: Root): Summary {
  const written = tree.children.filter(saysSomething);
  const first = written.find((node) => isA(node, "p")) ?? written[0];
  if (!first) return { text: "", content: undefined };
  const text = clipped(textIn(first), LIMIT);

  const content: Content[] = [];
  let [shown, read] = [0, 0];
  for (const node of "children" in first ? first.children : []) {
    const words = textIn(node).replace(/\s+/g, " ").trim();
    const start = text.indexOf(words, read);
    if (start < 0) break;
    read = start + words.length;
    if (!isA(node, "code")) continue;
    content.push(text.slice(shown, start), h("code", {}, words));
    shown = read;
  }
  return { text, content: [content, text.slice(shown)] };
}

function isA(node: RootContent, tagName: string): boolean {
  return node.type === "element" && node.tagName === tagName;
}

/** A row of badges does not, and neither does a link such as "Homepage". */
function saysSomething(node: RootContent): boolean {
  const parts = "children" in node ? node.children : [node];
  return parts.some((part) => (isA(part, "a") ? /\S\s+\S+\s+\S/ : /\S/).test(textIn(part)));
}
