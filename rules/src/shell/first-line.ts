import type { CommandSection, Edit, SourceFile } from "@wdl-lint/core";
import { insert } from "../source/edits.js";
import { indentationAt, spaceAfter, startsLine } from "../source/spaces.js";

/** Puts a line at the top of a command, unless the command shares a line or begins with `#!`. */
export function insertFirstLine(
  source: SourceFile,
  { parts }: CommandSection,
  line: string,
): Edit | undefined {
  const first = spaceAfter(source.text, parts[0]?.start ?? 0).end;
  if (!parts[0] || !startsLine(source.text, first) || source.text.startsWith("#!", first))
    return undefined;
  return insert(first, `${line}\n${indentationAt(source, first)}`);
}
