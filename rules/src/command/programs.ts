import type { CommandModel, EmbeddedProgram, Shell } from "@wdl-lint/core";
import { oncePerCommand } from "./visiting.js";

const programsByWord = oncePerCommand(
  ({ programs }) => new Map(programs.map((program) => [program.word, program])),
);

/** The program in another language that a word holds, if it holds one. */
export function programIn(
  command: CommandModel,
  word: Shell.Word | undefined,
): EmbeddedProgram | undefined {
  return word && programsByWord(command).get(word);
}
