import { parse, type SourceFile } from "@wdl-lint/core";
import { printer } from "prettier/doc";
import { attachComment } from "./comments/attach.js";
import { sizesOf, type FormatOptions } from "./options.js";
import { rootOf } from "./parser.js";
import { createLayout } from "./print/layout.js";
import { printNode } from "./print/node.js";

/** A text's layout, and its parse with Unix line ends. */
export interface Printed {
  readonly source: SourceFile;
  readonly formatted: string;
}

type Test = (value: unknown) => boolean;

const oneOf =
  (...values: unknown[]): Test =>
  (value) =>
    values.includes(value);
const isFlag = oneOf(true, false);
const isSize: Test = (value) => Number.isInteger(value) && Number(value) >= 0;

const PLAIN_OPTIONS = new Map<string, Test>([
  ["tabWidth", isSize],
  ["printWidth", (value) => isSize(value) || value === Infinity],
  ["useTabs", isFlag],
  ["singleQuote", isFlag],
  ["bracketSpacing", isFlag],
  ["trailingComma", oneOf("all", "es5", "none")],
  ["endOfLine", oneOf("lf", "crlf", "cr", "auto")],
  ["wdlStyle", oneOf("stjude", "wdltools")],
  ["wdlSortImports", isFlag],
  ["wdlSortInputs", isFlag],
  ["wdlSortSections", isFlag],
  // These are replaced by our own.
  ["plugins", () => true],
  ["parser", () => true],
]);

/** Whether all options are sound and only about layout. Any other is Prettier's to follow or refuse. */
export function arePlain(options: FormatOptions): boolean {
  return Object.entries(options).every(([key, value]) => PLAIN_OPTIONS.get(key)?.(value));
}

/**
 * What Prettier's `format` gives for plain options, from its document printer alone. Loading the
 * rest of it, and its checking of the options for each file, take longer than the layout does.
 */
export function printDirectly(text: string, given: FormatOptions): Printed {
  const mark = text.startsWith("\uFEFF") ? "\uFEFF" : "";
  const source = parse(withUnixLines(text));
  if (source.text.trim() === "") return { source, formatted: mark };
  const endOfLine = given.endOfLine === "auto" ? firstLineEndOf(text) : given.endOfLine;
  const options = { ...given, ...sizesOf(given), endOfLine };
  const { comments, ...root } = rootOf(source);
  for (const comment of comments) attachComment(comment, root);
  const document = printNode(root, createLayout(source, options, printNode));
  const { formatted } = printer.printDocToString(document, options);
  return { source, formatted: mark + formatted };
}

export function withUnixLines(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

function firstLineEndOf(text: string): FormatOptions["endOfLine"] {
  const index = text.indexOf("\r");
  if (index < 0) return "lf";
  return text[index + 1] === "\n" ? "crlf" : "cr";
}
