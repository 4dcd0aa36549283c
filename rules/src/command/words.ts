import {
  firstEndingAfter,
  HOLE,
  type Range,
  type Shell,
  type SourceFile,
  type TextForm,
} from "@wdl-lint/core";

/** The name of the program that a statement runs, without its folder. It is empty if there is none. */
export function programOf(statement: Shell.Statement | undefined): string {
  const text = statement?.kind === "Command" ? (statement.words[0]?.text ?? "") : "";
  return text.slice(text.lastIndexOf("/") + 1);
}

/** The texts of a simple command's arguments. */
export function argumentsOf(statement: Shell.Statement | undefined): string[] {
  return statement?.kind === "Command" ? statement.words.slice(1).map(({ text }) => text) : [];
}

/** The only part of a word, if it has exactly one. */
export function onlyPartOf(word: Shell.Word | undefined): Shell.Part | undefined {
  return word?.parts.length === 1 ? word.parts[0] : undefined;
}

/** Whether Bash splits the word's unquoted expansions at spaces and expands its globs. */
export function isSplit({ role }: Shell.Word): boolean {
  return role === "program" || role === "argument" || role === "element" || role === "file";
}

/** A placeholder's form as text, with a `HOLE` for each unknown value. */
export function textOfForm(form: TextForm): string {
  let text = "";
  for (const piece of form) text += typeof piece === "string" ? piece : HOLE;
  return text;
}

/** The start of a range's text, short enough for a message. */
export function excerptOf(source: SourceFile, range: Range): string {
  const text = source.textOf(range);
  const [line = ""] = text.slice(0, 50).split(/[\r\n]/, 1);
  return line.length < text.length ? `${line}…` : line;
}

/** The word before this one in its simple command. */
export function wordBefore(word: Shell.Word): Shell.Word | undefined {
  return neighbourOf(word, -1);
}

/** The word after this one in its simple command. */
export function wordAfter(word: Shell.Word): Shell.Word | undefined {
  return neighbourOf(word, 1);
}

function neighbourOf({ parent, start }: Shell.Word, step: number): Shell.Word | undefined {
  if (parent.kind !== "Command") return undefined;
  return parent.words[firstEndingAfter(parent.words, start) + step];
}
