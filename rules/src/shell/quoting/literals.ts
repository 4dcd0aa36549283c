import type { CommandModel, Shell, SourceFile } from "@wdl-lint/core";
import { programIn } from "../../command/programs.js";
import { argumentsOf, programOf, wordBefore } from "../../command/words.js";
import { settingsOf } from "../variables/settings.js";
import { FILE_PROGRAMS, type Problem } from "./problems.js";

/** Programs that evaluate an argument as code. */
const EVALUATES =
  /^(?:trap|eval|alias|parallel|xargs|find|ssh|su|watch|(?:ba)?sh|jq|yq|mlr|csvtk|bioawk|envsubst|perl|rename|awk|gawk|Rscript|docker|singularity|apptainer)$/;

/** What is wrong with a piece of quoted text. */
export function literalProblem(
  command: CommandModel,
  word: Shell.Word,
  part: Shell.Literal,
  source: SourceFile,
): Problem | undefined {
  const { value, quoting } = part;
  if (!/[*$\\~]/.test(value)) return undefined;
  const rangeOf = (text: string): { start: number; end: number } => {
    const start = part.start + Math.max(0, source.textOf(part).indexOf(text));
    return { start, end: Math.min(part.end, start + text.length) };
  };
  // ShellCheck points at the opening quote, and is silent if this rule points there too.
  const related = [{ start: part.start - 1, end: part.start, message: "the quotes start here" }];
  if (value.includes("*") && isPath(word)) return { at: rangeOf("*"), messageId: "quotedGlob" };
  if (part === word.parts[0] && value.startsWith("~/") && isPath(word))
    return { at: rangeOf("~"), messageId: "quotedTilde" };
  if (quoting === "double") {
    const isWritten =
      programOf(word.parent) === "echo" &&
      word.parent.redirects.some(({ operator }) => /^>>?$/.test(operator));
    return isWritten && source.textOf(part).match(/\\+'/)?.[0].length === 2
      ? { at: rangeOf("\\'"), messageId: "escapedQuote" }
      : undefined;
  }
  const variable = Array.from(value.matchAll(/(?<!\\)\$\{?(\w{2,})\}?/g)).find(({ 1: name = "" }) =>
    settingsOf(command).has(name),
  )?.[0];
  if (variable === undefined || isEvaluatedLater(command, word)) return undefined;
  // `sed 's/$NAME/'"$NAME"'/'` fills a template.
  if (word.parts.some((each) => each.kind === "Variable" && variable.includes(each.name)))
    return undefined;
  return { at: rangeOf(variable), messageId: "singleQuotes", data: { variable }, related };
}

/** Whether the word can only be the name of a local file. */
function isPath(word: Shell.Word): boolean {
  const { parent, role, text } = word;
  if (text.startsWith("-") || text.includes("://")) return false;
  if (parent.kind === "Loop") return role === "element" && parent.words.length === 1;
  if (parent.kind === "Test")
    return parent.conditions.some(
      ({ operator = "", operands }) => /^-[efsd]$/.test(operator) && operands[0] === word,
    );
  const program = programOf(parent);
  const before = wordBefore(word)?.text ?? "";
  if (role !== "argument" || /^--\w/.test(before)) return false;
  if (program === "[") return /^-[efsd]$/.test(before);
  if (program === "tar")
    return argumentsOf(parent)
      .slice(0, 2)
      .some((flags) => /^-?[a-zA-Z]{0,4}c[a-zA-Z]{0,4}$/.test(flags));
  return FILE_PROGRAMS.test(program) && !/^-[tdI]$/.test(before);
}

/** Whether the text is code that another shell or interpreter expands. */
function isEvaluatedLater(command: CommandModel, word: Shell.Word): boolean {
  const { parent, role } = word;
  if (role !== "argument" && role !== "test" && role !== "file") return true;
  if (parent.kind !== "Command") return false;
  if (programIn(command, word)) return true;
  if (parent.words.some(({ text }) => EVALUATES.test(text.slice(text.lastIndexOf("/") + 1))))
    return true;
  // A script may be written line by line, and a message may name a variable.
  return /^(?:echo|printf)$/.test(programOf(parent)) && !/^\$\{?\w+\}?$/.test(word.text);
}
