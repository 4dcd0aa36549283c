import type { CommandModel, EmbeddedProgram, Range } from "@wdl-lint/core";
import { isAwkVariable, shellNamesOf } from "./expansions.js";
import { lex, namesOf, regionAt } from "./lexing.js";

/** A use of a shell variable, with its range in the program's text. */
export interface Unexpanded extends Range {
  readonly name: string;
}

interface Dialect {
  /** The quotes in which its programs are checked. */
  readonly quoting: "single" | "literal-document";
  /** Finds signs that a string may be a template, or a command for another shell. */
  readonly expandsLater: RegExp;
}

const DIALECTS: Partial<Record<EmbeddedProgram["language"], Dialect>> = {
  awk: { quoting: "single", expandsLater: /\bsystem\b|\|\s*(?:getline|")/ },
  python: {
    quoting: "literal-document",
    expandsLater: /\b(?:system|popen|shell|get(?:status)?output|expandvars|Template)\b/,
  },
  r: { quoting: "literal-document", expandsLater: /\b(?:system2?|pipe|cmd|glue|str_interp)\b/ },
};

/** Finds the first use of each of the script's variables in a program that Bash leaves as it is. */
export function unexpandedIn(program: EmbeddedProgram, command: CommandModel): Unexpanded[] {
  const { text, word, language } = program;
  const dialect = DIALECTS[language];
  if (!dialect || word.parts[0]?.quoting !== dialect.quoting || !text.includes("$")) return [];
  // In bioawk, `$name` and `$seq` are fields.
  if (program.interpreter === "bioawk") return [];
  const lexed = lex(program);
  const mayExpandStrings = dialect.expandsLater.test(lexed.code);
  const found = new Map<string, Unexpanded>();
  for (const match of text.matchAll(/(?<!\\)\$(?:([A-Za-z_]\w*)|\{(\w+)\})/g)) {
    const { 0: use, 1: plain, 2: braced, index: start } = match;
    const name = plain ?? braced ?? "";
    if (found.has(name) || /^(?:NF|NR|FNR)$/.test(name) || !shellNamesOf(command).set.has(name))
      continue;
    const region = regionAt(lexed, start);
    // In Python, `f"${cost}"` is a dollar sign and a value.
    const isFormat = language === "python" && braced !== undefined && namesOf(program).has(name);
    const isMistake = region
      ? region.kind !== "comment" && isOneLine(text, region) && !mayExpandStrings && !isFormat
      : language === "awk" && !isAwkVariable(name, program);
    if (isMistake) found.set(name, { name, start, end: start + use.length });
  }
  return [...found.values()];
}

/** A string of several lines is usually a script or a document that the program writes out. */
function isOneLine(text: string, { start, end }: Range): boolean {
  return !text.slice(start, end).includes("\n");
}
