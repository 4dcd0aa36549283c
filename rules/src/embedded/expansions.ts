// Decides which of Bash's expansions inside a program were meant for the program.
import type { CommandModel, EmbeddedProgram, Shell } from "@wdl-lint/core";
import { ancestorsOf } from "../command/structure.js";
import { oncePerCommand } from "../command/visiting.js";
import { programOf, textOfForm } from "../command/words.js";
import type { Hole } from "./holes.js";
import { lex } from "./lexing.js";

/** The shell variables of a command. */
export interface ShellNames {
  readonly set: ReadonlySet<string>;
  /** Whether it may set others, with `source` or `eval`. */
  readonly isOpen: boolean;
}

/** The variables that a script sets, itself or through the text of a placeholder. */
export const shellNamesOf = oncePerCommand((command): ShellNames => {
  const set = new Set(
    command.variables.filter(({ access }) => access === "set").map(({ name }) => name),
  );
  for (const { forms, word } of command.placeholders.values()) {
    if (word?.role === "document") continue;
    for (const form of forms)
      for (const [, name = ""] of textOfForm(form).matchAll(/(?<![\w-])(\w+)=/g)) set.add(name);
  }
  const isOpen = command.commands.some((each) => /^(?:source|\.|eval)$/.test(programOf(each)));
  return { set, isOpen };
});

/** Whether `$name` follows a value in R code, where it selects a column. */
export function isColumn({ region, before, part }: Hole, { language }: EmbeddedProgram): boolean {
  const isPlain = part.kind === "Variable" && part.end - part.start === part.name.length + 1;
  return language === "r" && !region && isPlain && /[\w\])\ufffc]$/.test(before);
}

/** Whether `$name` has a meaning in the program's own language. */
export function isOwnSyntax(
  hole: Hole,
  name: string,
  program: EmbeddedProgram,
  command: CommandModel,
): boolean {
  const { language, word } = program;
  if (/^\d$/.test(name))
    return name === "0" ? language === "awk" : !hasArguments(word.parent, command);
  if (language === "awk") return /^(?:NF|NR|FNR)$/.test(name) || isAwkVariable(name, program);
  if (language === "perl")
    return (
      /^[_@!]$/.test(name) ||
      /^[a-z]/.test(name) ||
      name === "F" ||
      name === "ENV" ||
      name === "ARGV"
    );
  return isColumn(hole, program);
}

/** Whether `$1` can have a value: the statement is in a function, or the script uses `set --`. */
function hasArguments(statement: Shell.Statement, { commands }: CommandModel): boolean {
  return (
    ancestorsOf(statement).some(({ kind }) => kind === "FunctionDefinition") ||
    commands.some((each) => programOf(each) === "set" && each.words[1]?.text === "--")
  );
}

/** Whether an awk program assigns a name, or is given it on its command line. */
export function isAwkVariable(name: string, program: EmbeddedProgram): boolean {
  const { parent } = program.word;
  const words = parent.kind === "Command" ? parent.words.slice(1) : [];
  if (words.some(({ text }) => new RegExp(`^(?:-v ?|--assign=)?${name}=`).test(text))) return true;
  const assigned = String.raw`(?<![\w$])${name}\s*(?:[-+*/]?=(?!=)|\+\+|--|in\b)|(?:\+\+|--|getline\s+|function\s+\w+\s*\([\w\s,]{0,200})${name}\b`;
  return new RegExp(assigned).test(lex(program).code);
}

/** Programs whose output is often inserted on purpose. */
const COMMON_PROGRAMS =
  /^(?:awk|basename|bc|cat|cut|date|dirname|echo|expr|find|grep|head|hostname|id|ls|mktemp|nproc|printf|pwd|readlink|realpath|sed|seq|sort|tail|uname|wc|which|whoami)$/;

/** Whether backticks enclose a name, such as an R column or an SQL table, and not a command. */
export function isQuotedName(
  { body }: Shell.Substitution,
  { language }: EmbeddedProgram,
  command: CommandModel,
): boolean {
  const [statement, ...more] = body.statements;
  if (statement?.kind !== "Command" || more.length > 0 || statement.redirects.length > 0)
    return false;
  const { words } = statement;
  const name = programOf(statement);
  const isFunction = command.statements.some(
    (each) => each.kind === "FunctionDefinition" && each.name === name,
  );
  if (COMMON_PROGRAMS.test(name) || isFunction || /^\.{0,2}\/|^\ufffc$/.test(words[0]?.text ?? ""))
    return false;
  return (
    words.length === 1 ||
    (language === "r" && words.every(({ text }) => /^[\w%#][\w.]*$/.test(text)))
  );
}
