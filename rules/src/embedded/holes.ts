import type {
  CommandModel,
  CommandPlaceholder,
  EmbeddedProgram,
  Range,
  Shell,
} from "@wdl-lint/core";
import { oncePerCommand } from "../command/visiting.js";
import { lex, regionAt, type Region } from "./lexing.js";

/** A place where WDL or Bash inserts text into a program. */
export interface Hole {
  /** Its offset in the program's text. */
  readonly offset: number;
  readonly part: Exclude<Shell.Part, Shell.Literal>;
  readonly placeholder: CommandPlaceholder | undefined;
  /** The string or comment that it is in. There is none in code. */
  readonly region: Region | undefined;
  /** The code before and after it on its line, in the form of `Lexed.code`. */
  readonly before: string;
  readonly after: string;
}

const CONTEXT_LENGTH = 120;
const MOST_USES = 20;

const cacheOf = oncePerCommand(() => new Map<EmbeddedProgram, Hole[]>());

/** The holes of a program, in order. */
export function holesOf(program: EmbeddedProgram, command: CommandModel): readonly Hole[] {
  const cache = cacheOf(command);
  let holes = cache.get(program);
  if (holes) return holes;
  holes = [];
  let offset = 0;
  for (const part of program.word.parts) {
    if (part.kind === "Literal") {
      offset += part.value.length;
      continue;
    }
    const lexed = lex(program);
    holes.push({
      offset,
      part,
      placeholder: part.kind === "Placeholder" ? command.placeholders.get(part.node) : undefined,
      region: regionAt(lexed, offset),
      before: lineBefore(lexed.code, offset),
      after: lineAfter(lexed.code, offset + 1),
    });
    offset++;
  }
  cache.set(program, holes);
  return holes;
}

/** The end of the line that leads up to an offset. */
export function lineBefore(text: string, offset: number): string {
  const before = text.slice(Math.max(0, offset - CONTEXT_LENGTH), offset);
  return before.slice(before.lastIndexOf("\n") + 1);
}

/** The start of the line that follows an offset. */
export function lineAfter(text: string, offset: number): string {
  return text.slice(offset, offset + CONTEXT_LENGTH).split("\n", 1)[0] ?? "";
}

/** If a value is assigned to a variable, the later uses of it, up to the next assignment. */
export function usesOfVariable(code: string, value: Range): Range[] {
  const name = /^\s*(\w+)\s*(?:=|<-)\s*$/.exec(lineBefore(code, value.start))?.[1];
  if (name === undefined || lineAfter(code, value.end).trim() !== "") return [];
  const uses: Range[] = [];
  const mention = new RegExp(String.raw`(?<![\w.$])${name}\b`, "g");
  mention.lastIndex = value.end;
  for (let match = mention.exec(code); match; match = mention.exec(code)) {
    const use = { start: match.index, end: mention.lastIndex };
    const isRebound =
      /^\s*(?:=(?!=)|<-)/.test(lineAfter(code, use.end)) ||
      /\b(?:def|function|lambda|for|as)\b/.test(lineBefore(code, use.start));
    if (isRebound) break;
    if (uses.push(use) === MOST_USES) break;
  }
  return uses;
}
