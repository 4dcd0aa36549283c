import type { CommandModel, EmbeddedProgram, Range } from "@wdl-lint/core";
import { textOfForm } from "../command/words.js";
import { holesOf, type Hole } from "./holes.js";
import { lex } from "./lexing.js";

/** A bracket or quote without its partner, with its range in the program's text. */
export interface Unbalanced extends Range {
  readonly message: string;
}

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/** Finds the first bracket or quote that has no partner. */
export function unbalancedIn(
  program: EmbeddedProgram,
  command: CommandModel,
): Unbalanced | undefined {
  const { code, regions, isCertain } = lex(program);
  if (!isCertain || holesOf(program, command).some(mayBeUnbalanced)) return undefined;
  const at = (start: number, message: string): Unbalanced => ({ start, end: start + 1, message });
  const unclosed = regions.find(({ isClosed }) => !isClosed);
  if (unclosed?.kind === "pattern") return undefined;
  if (unclosed) {
    // In R, a missing quote swaps strings and code from there on. It shows as a string of several lines.
    const { start } =
      regions.find(
        ({ kind, start, end }) =>
          program.language === "r" &&
          kind === "string" &&
          program.text.slice(start, end).includes("\n"),
      ) ?? unclosed;
    return at(start, "this string has no closing quote");
  }
  const open: number[] = [];
  for (const { 0: bracket, index } of code.matchAll(/[()[\]{}]/g)) {
    if (bracket in CLOSERS) {
      open.push(index);
      continue;
    }
    const start = open.pop();
    if (start === undefined)
      return at(index, `this \`${bracket}\` closes nothing; remove it or add the opening bracket`);
    const opener = code.charAt(start);
    if (CLOSERS[opener] === bracket) continue;
    const isExtra = !open.some((other) => CLOSERS[code.charAt(other)] === bracket);
    return isExtra
      ? at(index, `this \`${bracket}\` does not match the \`${opener}\` before it`)
      : at(start, neverClosed(opener));
  }
  const start = open.pop();
  return start === undefined ? undefined : at(start, neverClosed(code.charAt(start)));
}

function neverClosed(opener: string): string {
  return `this \`${opener}\` is never closed; add the \`${CLOSERS[opener]}\``;
}

/** Whether a placeholder can insert a bracket or a quote without its partner, or start a comment. */
function mayBeUnbalanced({ placeholder, region }: Hole): boolean {
  return (placeholder?.forms ?? []).map(textOfForm).some((text) => {
    const count = (characters: RegExp): number => text.match(characters)?.length ?? 0;
    if (count(/"/g) % 2 === 1 || count(/'/g) % 2 === 1) return true;
    return !region && (count(/[([{]/g) !== count(/[)\]}]/g) || text.includes("#"));
  });
}
