import { parse } from "unbash";
import type * as Shell from "../../model/command/shell.js";
import type { ScriptText } from "../script-text.js";
import { Conversion, TooComplex, type RawError } from "./conversion.js";
import { StatementConverter } from "./statements.js";

/** The longest command in the repositories that we test on has under 30,000 characters. */
const MOST_CHARACTERS = 250_000;

export interface ParsedScript {
  readonly tree: Shell.Block;
  readonly statements: readonly Shell.Statement[];
  readonly words: readonly Shell.Word[];
  readonly errors: readonly RawError[];
}

export const EMPTY_SCRIPT: ParsedScript = {
  tree: { kind: "Block", role: "script", statements: [], parent: undefined },
  statements: [],
  words: [],
  errors: [],
};

/** Returns nothing for a script that is too large or too deeply nested. */
export function parseScript(script: ScriptText): ParsedScript | undefined {
  if (script.text.length > MOST_CHARACTERS) return undefined;
  const conversion = new Conversion(script);
  try {
    const tree = new StatementConverter(conversion).script(parse(script.text), "script");
    const { statements, words, errors } = conversion;
    if (errors.some(({ message }) => message.startsWith("maximum "))) return undefined;
    // The body of a here-document is converted with its command, before the rest of that line.
    return { tree, statements: statements.sort(byStart), words: words.sort(byStart), errors };
  } catch (error) {
    if (error instanceof TooComplex || error instanceof RangeError) return undefined;
    throw error;
  }
}

function byStart(first: { start: number }, second: { start: number }): number {
  return first.start - second.start;
}
