import type { VariableUse } from "../model/command/parts.js";
import type * as Shell from "../model/command/shell.js";

const NAME = /^[A-Za-z_]\w*$/;

/** Builtins that set the variables named by their arguments, with the options that take a value. */
const SETTERS = new Map([
  ["read", /^-[a-z]*[dinNptu]$/],
  ["mapfile", /^-[a-z]*[dnOsuCc]$/],
  ["readarray", /^-[a-z]*[dnOsuCc]$/],
  ["let", /^$/],
  ["declare", /^$/],
  ["typeset", /^$/],
  ["local", /^$/],
  ["readonly", /^$/],
  ["export", /^$/],
]);

/** Lists the places that set or read a variable. An assignment comes after what its value reads. */
export function variableUses(
  statements: readonly Shell.Statement[],
  words: readonly Shell.Word[],
): VariableUse[] {
  const uses: { use: VariableUse; order: number }[] = [];
  const add = (use: VariableUse, order = use.start): void => {
    if (NAME.test(use.name)) uses.push({ use, order });
  };
  for (const word of words) {
    for (const part of word.parts) {
      if (part.kind !== "Variable") continue;
      const { name, start, end, operator } = part;
      const access = operator === "=" || operator === ":=" ? "set" : "read";
      add({ name, start, end, access, statement: word.parent, word });
    }
  }
  for (const statement of statements) {
    const assignments = statement.kind === "Command" ? statement.assignments : [];
    for (const { name, start, end } of assignments) {
      add(
        { name, start, end: start + name.length, access: "set", statement, word: undefined },
        end - 0.5,
      );
    }
    for (const word of namesSetBy(statement)) {
      const name = /^\w*/.exec(word.text)?.[0] ?? "";
      add({ name, start: word.start, end: word.end, access: "set", statement, word });
    }
  }
  return uses.sort((a, b) => a.order - b.order).map(({ use }) => use);
}

function namesSetBy(statement: Shell.Statement): readonly Shell.Word[] {
  if (statement.kind === "Loop") return statement.variable ? [statement.variable] : [];
  if (statement.kind !== "Command") return [];
  const { words } = statement;
  const program = words[0]?.text ?? "";
  if (program === "printf") return words[1]?.text === "-v" ? words.slice(2, 3) : [];
  if (program === "getopts") return words.slice(2, 3);
  const takesValue = SETTERS.get(program);
  if (!takesValue) return [];
  return words.filter((_, index) => index > 0 && !takesValue.test(words[index - 1]?.text ?? ""));
}
