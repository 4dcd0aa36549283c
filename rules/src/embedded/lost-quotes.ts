import type { EmbeddedProgram, Range, Shell } from "@wdl-lint/core";
import { lineBefore } from "./holes.js";
import { lex, regionAt } from "./lexing.js";

/** Text whose quotes were meant for the program, but end and restart Bash's own string. */
export interface LostQuotes extends Range {
  readonly quote: "single" | "double";
}

/** Finds the first place where Bash removes a program's quotes, as in `python -c "print("a")"`. */
export function lostQuotesIn(program: EmbeddedProgram, source: string): LostQuotes | undefined {
  const { parts, role } = program.word;
  const quote = parts[0]?.quoting;
  if (role === "document" || (quote !== "single" && quote !== "double")) return undefined;
  let offset = 0;
  for (const [index, part] of parts.entries()) {
    const previous = parts[index - 1];
    if (previous?.quoting === quote && part.quoting === "none") {
      const region = regionAt(lex(program), offset);
      const isLost = region
        ? region.kind === "comment" && endsEarly(program.word, index, quote)
        : isMeantAsString(part, quote, source);
      if (isLost) return { start: part.start - 1, end: part.end, quote };
    } else if (previous?.quoting === quote && part.quoting === quote) {
      const isEmptyString = /^(?:""|'')$/.test(source.slice(previous.end, part.start));
      const isOperand = (): boolean => /[=(,] ?$/.test(lineBefore(lex(program).code, offset));
      if (
        isEmptyString &&
        isOperand() &&
        /^ ?[,):;}\n]/.test(program.text.slice(offset, offset + 2))
      )
        return { start: previous.end, end: part.start, quote };
    }
    offset += part.kind === "Literal" ? part.value.length : 1;
  }
  return undefined;
}

/** It is usual to leave single quotes for a variable or a placeholder, or to escape a quote. */
function isMeantAsString(part: Shell.Part, quote: LostQuotes["quote"], source: string): boolean {
  if (part.kind !== "Literal") return false;
  const written = source.slice(part.start, part.end);
  const isEscape = /^\\[^a-z]/.test(written);
  return !isEscape && (quote === "double" || !/^[\d.]*$/.test(written)) && written !== "";
}

/** Quotes in a comment do no harm, unless a space between them ends the argument. */
function endsEarly(word: Shell.Word, index: number, quote: LostQuotes["quote"]): boolean {
  const { parent, parts } = word;
  if (parent.kind !== "Command" || index !== parts.length - 1) return false;
  const later = parent.words.slice(parent.words.indexOf(word) + 1);
  return later.some((other) => other.parts.some(({ quoting }) => quoting === quote));
}
