import type { CommandModel, Range, Shell } from "@wdl-lint/core";
import { isRead } from "../variables/settings.js";

export interface SyntaxProblem {
  readonly at: Range;
  readonly messageId:
    | "parse"
    | "spaceAfterBracket"
    | "spaceBeforeBracket"
    | "unclosedTest"
    | "operatorInTest"
    | "adjacentTests"
    | "spacedAssignment"
    | "dollarAssignment";
  readonly data?: Readonly<Record<string, string>>;
}

/** The errors that Bash finds when it parses the script, and those that `[` finds when it runs. */
export function syntaxProblemsOf(command: CommandModel): SyntaxProblem[] {
  const { status, error } = command;
  if (error) return [{ at: error, messageId: "parse", data: { message: error.message } }];
  if (status !== "parsed") return [];
  return command.commands.flatMap(
    (each) => testProblemOf(each) ?? assignmentProblemOf(command, each) ?? [],
  );
}

function testProblemOf({ words, parent }: Shell.Command): SyntaxProblem | undefined {
  const [program] = words;
  const last = words.at(-1);
  const first = program?.parts[0];
  if (!program || !last || first?.kind !== "Literal" || first.quoting !== "none") return undefined;
  if (program.text !== "[") {
    const bracket = /^!?\[\[?/.exec(program.text)?.[0];
    return bracket === undefined || (bracket === program.text && !bracket.startsWith("!"))
      ? undefined
      : {
          at: program,
          messageId: "spaceAfterBracket",
          data: { bracket: bracket.replace("!", "") },
        };
  }
  // The text of `""]` is also `]`, but it is meant as an operand and a bracket.
  const isGlued = last.parts.at(-1)?.quoting === "none" && last.end - last.start > 2;
  if (last.text === "]" && !isGlued) {
    const early = words.find((word, index) => word.text === "]" && words[index + 1]?.text === "[");
    return early && { at: early, messageId: "adjacentTests" };
  }
  if (last.text.endsWith("]"))
    return { at: { start: last.end - 1, end: last.end }, messageId: "spaceBeforeBracket" };
  // A placeholder or a variable may supply the bracket.
  const end = last.parts.at(-1);
  if (parent.kind === "Block" && end?.kind !== "Literal" && end?.quoting === "none")
    return undefined;
  return { at: program, messageId: parent.kind === "Block" ? "unclosedTest" : "operatorInTest" };
}

function assignmentProblemOf(
  command: CommandModel,
  { words, assignments }: Shell.Command,
): SyntaxProblem | undefined {
  const [program, next] = words;
  if (!program) return undefined;
  const [first, second] = program.parts;
  if (first?.kind === "Variable" && startsWithEquals(second))
    return { at: first, messageId: "dollarAssignment", data: { name: first.name } };
  if (next && startsWithEquals(next.parts[0]) && isRead(command, program.text))
    return { at: next, messageId: "spacedAssignment", data: { name: program.text } };
  // `IFS= read` clears a variable for one program, which is valid.
  const empty = assignments.find(
    ({ name, start, end }) => end < program.start && end === start + name.length + 1,
  );
  if (!empty || /^(?:IFS|LANG|LC_\w+|\w*PATH)$/.test(empty.name) || !isRead(command, empty.name))
    return undefined;
  return { at: empty, messageId: "spacedAssignment", data: { name: empty.name } };
}

function startsWithEquals(part: Shell.Part | undefined): boolean {
  return part?.kind === "Literal" && part.quoting === "none" && /^=(?!=)/.test(part.value);
}
