import type { RootContent } from "hast";
import bash from "highlight.js/lib/languages/bash";
import python from "highlight.js/lib/languages/python";
import yaml from "highlight.js/lib/languages/yaml";
import { createLowlight } from "lowlight";
import type { Mark, Style } from "./code.js";

const lowlight = createLowlight({ bash, python, yaml });
lowlight.registerAlias({ bash: ["shell", "console"] });

const STYLES = new Map<unknown, Style>([
  ["hljs-keyword", "keyword"],
  ["hljs-built_in", "name"],
  ["hljs-title", "name"],
  ["hljs-string", "string"],
  ["hljs-number", "literal"],
  ["hljs-literal", "literal"],
  ["hljs-variable", "literal"],
  ["hljs-comment", "comment"],
  ["hljs-meta", "comment"],
  ["hljs-attr", "key"],
]);

/** The grammars take quadratic time on a long run of one kind of character, which no code has. */
const HAS_HUGE_LINE = /^.{2000}/m;

/** The marks of a text in a language other than WDL. An unknown language has none. */
export function marksIn(language: string, text: string): Mark[] {
  if (language === "json") return jsonMarks(text);
  const marks: Mark[] = [];
  let offset = 0;
  const gather = (node: RootContent, style: Style | undefined): void => {
    if (node.type === "text") {
      const [start, end] = [offset, (offset += node.value.length)];
      if (style) marks.push({ start, end, style });
    } else if (node.type === "element") {
      const [name] = [node.properties.className].flat();
      for (const child of node.children) gather(child, STYLES.get(name));
    }
  };
  if (!lowlight.registered(language) || HAS_HUGE_LINE.test(text)) return marks;
  for (const node of lowlight.highlight(language, text).children) gather(node, undefined);
  return marks;
}

const JSON_TOKEN = /("(?:[^"\\\n]|\\.)*"?)(\s*:)?|-?\b(?:\d[\d.eE+-]*|true\b|false\b|null\b)/g;

/** Every task and workflow has two templates, on which a grammar would spend much of a run. */
function jsonMarks(text: string): Mark[] {
  return Array.from(text.matchAll(JSON_TOKEN), ({ 0: token, 1: string, 2: colon, index }) => ({
    start: index,
    end: index + token.length,
    style: colon ? "key" : string ? "string" : "literal",
  }));
}
