import {
  typeName,
  type CallableDefinition,
  type Definition,
  type Model,
  type Range,
  type VariableDefinition,
} from "@wdl-lint/core";
import { MarkupKind, type MarkupContent } from "vscode-languageserver";
import { codeBlock, escapeMarkup } from "../markdown.js";
import { documentationOf } from "./documentation.js";
import { SUMMARIES } from "./functions.js";
import { homeOf } from "./occurrences.js";

const MOST_ROWS = 25;
const LONGEST_VALUE = 80;

/** What the user is shown of a name: some WDL, and paragraphs of text. */
export interface Description {
  readonly code: string;
  readonly paragraphs: readonly string[];
}

export function describe(model: Model, definition: Definition): Description {
  if (definition.kind === "call" && definition.callee) return describe(model, definition.callee);
  const home = homeOf(model, definition);
  return { code: codeOf(home, definition), paragraphs: documentationOf(home, definition) };
}

export function describeFunction(name: string, signatures: readonly string[]): Description {
  return { code: signatures.join("\n"), paragraphs: [SUMMARIES[name] ?? []].flat() };
}

/** `formats` are those that the editor can show. */
export function render(
  descriptions: readonly Description[],
  formats: readonly MarkupKind[] | undefined,
): MarkupContent {
  const isMarkdown = formats?.includes(MarkupKind.Markdown);
  const blocks = descriptions.flatMap(({ code, paragraphs }) =>
    isMarkdown ? [codeBlock(code), ...paragraphs.map(escapeMarkup)] : [code, ...paragraphs],
  );
  const kind = isMarkdown ? MarkupKind.Markdown : MarkupKind.PlainText;
  return { kind, value: blocks.join("\n\n") };
}

function codeOf(home: Model, definition: Definition): string {
  const { kind, name } = definition;
  switch (kind) {
    case "variable":
      return declarationOf(home, definition);
    case "task":
    case "workflow":
      return block(`${kind} ${name}`, sectionsOf(home, definition));
    case "struct":
      return block(`struct ${name}`, declarationsOf(home, definition.members));
    case "enum": {
      const choices = definition.node.choices.map((choice) => `${oneLine(home, choice)},`);
      return block(`enum ${name}[${typeName(definition.valueType)}]`, firstOf(choices));
    }
    case "call":
      return `call ${name}`;
    case "choice":
    case "namespace":
      return oneLine(home, definition.node);
  }
}

function sectionsOf(home: Model, { inputs, outputs }: CallableDefinition): string[] {
  return Object.entries({ input: inputs, output: outputs }).flatMap(([keyword, variables]) =>
    variables.size > 0 ? block(keyword, declarationsOf(home, variables)).split("\n") : [],
  );
}

/** How an output is made is of no concern to those who use it. */
function declarationsOf(home: Model, variables: ReadonlyMap<string, VariableDefinition>): string[] {
  return firstOf(
    [...variables.values()].map((variable) =>
      declarationOf(home, variable, variable.role !== "output"),
    ),
  );
}

function declarationOf(
  home: Model,
  { node, name, type }: VariableDefinition,
  withValue = true,
): string {
  if (node.kind === "Scatter") return `${typeName(type)} ${name}`;
  // As it is written, since the checker has no name for a type from an unread import.
  const head = `${node.env ? "env " : ""}${oneLine(home, node.type)} ${name}`;
  if (!node.value || !withValue) return head;
  const value = oneLine(home, node.value);
  return `${head} = ${value.length > LONGEST_VALUE ? "…" : value}`;
}

function oneLine({ source }: Model, range: Range): string {
  return source.textOf(range).replace(/\s*[\r\n]\s*/g, " ");
}

function firstOf(rows: string[]): string[] {
  if (rows.length <= MOST_ROWS + 1) return rows;
  return [...rows.slice(0, MOST_ROWS), `# and ${rows.length - MOST_ROWS} more`];
}

function block(head: string, rows: readonly string[]): string {
  return [`${head} {`, ...rows.map((row) => `    ${row}`), "}"].join("\n");
}
