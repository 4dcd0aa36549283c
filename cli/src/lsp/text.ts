import type { Edit, Range, SourceFile } from "@wdl-lint/core";
import type * as Lsp from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { changesBetween, linesOf } from "../line-changes.js";

/** Both sides count UTF-16 code units, but the protocol counts from 0. */
export function rangeIn(source: SourceFile, { start, end }: Range): Lsp.Range {
  const positionAt = (offset: number): Lsp.Position => {
    const { line, column } = source.positionAt(offset);
    return { line: line - 1, character: column - 1 };
  };
  return { start: positionAt(start), end: positionAt(end) };
}

export function rangeOf(document: TextDocument, { start, end }: Range): Lsp.Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

/** Whether two ranges overlap or meet, as a cursor meets the word that it stands behind. */
export function touches(first: Range, second: Range): boolean {
  return first.start <= second.end && second.start <= first.end;
}

/** The byte-order mark with which an editor's text may begin, and which a source's never does. */
export function markOf(text: string): string {
  return text.startsWith("\uFEFF") ? "\uFEFF" : "";
}

/** A rule's edits, with the document's own kind of line break. */
export function textEditsOf(document: TextDocument, edits: readonly Edit[]): Lsp.TextEdit[] {
  const lineBreak = /(?<!\r)\n/.test(document.getText())
    ? "\n"
    : (/\r\n?/.exec(document.getText())?.[0] ?? "\n");
  return edits.map((edit) => ({
    range: rangeOf(document, edit),
    newText: edit.text.replace(/(?<!\r)\n/g, lineBreak),
  }));
}

/** Edits of just the lines that differ, so that the editor keeps its cursor, marks and folds. */
export function editsToward(document: TextDocument, text: string): Lsp.TextEdit[] {
  const [before, after] = [linesOf(document.getText()), linesOf(text)];
  const offsets = [0];
  for (const line of before) offsets.push((offsets.at(-1) ?? 0) + line.length);
  return changesBetween(before, after).map(({ old, now }) => ({
    range: rangeOf(document, { start: offsets[old.start] ?? 0, end: offsets[old.end] ?? 0 }),
    newText: after.slice(now.start, now.end).join(""),
  }));
}

/** `edits` must be sorted and apart. */
export function withEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let copied = 0;
  for (const edit of edits) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}
