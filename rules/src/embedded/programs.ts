import type { CommandModel, EmbeddedProgram, Model, Shell, Task, Visitors } from "@wdl-lint/core";
import { visitingCommands } from "../command/visiting.js";
import { programOf } from "../command/words.js";

type Language = EmbeddedProgram["language"];

export const LANGUAGE_NAMES: Readonly<Record<Language, string>> = {
  python: "Python",
  r: "R",
  perl: "Perl",
  awk: "awk",
  ruby: "Ruby",
  javascript: "JavaScript",
  bash: "Bash",
};

/** Visits each embedded program in one of these languages. */
export function visitingPrograms(
  model: Model,
  languages: readonly Language[],
  visit: (program: EmbeddedProgram, command: CommandModel, task: Task) => void,
): Visitors {
  return visitingCommands(model, (command, task) => {
    for (const program of command.programs)
      if (languages.includes(program.language)) visit(program, command, task);
  });
}

/**
 * Whether the interpreter gets more or other text than this: the program is one of several `-e`
 * arguments, or it is saved to a file that the command also appends to or edits.
 */
export function isFragment(program: EmbeddedProgram, command: CommandModel): boolean {
  const { parent } = program.word;
  if (program.interpreter !== undefined)
    return parent.kind === "Command" && parent.words.filter(isCodeOption).length > 1;
  return mentionsOfFile(program, command).some(
    ({ role, parent: statement }) =>
      role === "file" || /^(?:sed|tee|cat|envsubst|perl)$/.test(programOf(statement)),
  );
}

/** The words of other statements that name the file to which a program is saved. */
export function mentionsOfFile({ word }: EmbeddedProgram, command: CommandModel): Shell.Word[] {
  const { parent } = word;
  const output = parent.redirects.find(({ operator }) => operator === ">")?.target;
  const file = parent.kind === "Command" && programOf(parent) === "tee" ? parent.words[1] : output;
  const name = file?.text.split("/").at(-1);
  if (!name) return [];
  return command.words.filter(
    (other) => other.parent !== parent && (other.text === name || other.text.endsWith(`/${name}`)),
  );
}

/** The names of a task's inputs and private declarations. */
export function declaredNamesOf({ items }: Task): Set<string> {
  return new Set(
    items
      .flatMap((item) =>
        item.kind === "InputSection" ? [...item.items] : item.kind === "Declaration" ? [item] : [],
      )
      .map(({ name }) => name.name),
  );
}

function isCodeOption({ text }: Shell.Word): boolean {
  return /^(?:-[a-z]*[eE]|--source)$/.test(text);
}
