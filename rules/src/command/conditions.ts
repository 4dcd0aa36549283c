import type { Shell } from "@wdl-lint/core";
import { oncePerCommand } from "./visiting.js";

/** A condition of `[ … ]`, `test` or `[[ … ]]`. */
export interface TestCondition extends Shell.Condition {
  readonly statement: Shell.Command | Shell.Test;
}

const UNARY = /^-[a-zA-Z]$/;
const BINARY = /^(?:==?|!=|[<>]|-(?:eq|ne|lt|le|gt|ge|nt|ot|ef))$/;

/** The conditions of all the tests in a command. A `[` that cannot be understood has none. */
export const conditionsIn = oncePerCommand(({ statements }): readonly TestCondition[] =>
  statements.filter(isTest).flatMap((statement) =>
    conditionsOf(statement).map(({ start, end, operator, operands }) => ({
      start,
      end,
      operator,
      operands,
      statement,
    })),
  ),
);

function isTest(statement: Shell.Statement): statement is Shell.Command | Shell.Test {
  if (statement.kind !== "Command") return statement.kind === "Test";
  const { words } = statement;
  return words[0]?.text === "test" || (words[0]?.text === "[" && words.at(-1)?.text === "]");
}

function conditionsOf(statement: Shell.Command | Shell.Test): readonly Shell.Condition[] {
  if (statement.kind === "Test") return statement.conditions;
  const { words } = statement;
  const args = words.slice(1, words[0]?.text === "[" ? -1 : undefined);
  return clausesOf(args).flatMap((clause) => conditionOf(clause) ?? []);
}

/** Splits the arguments at `-a` and `-o`, and drops `!` and parentheses. */
function clausesOf(words: readonly Shell.Word[]): Shell.Word[][] {
  const clauses: Shell.Word[][] = [[]];
  for (const word of words) {
    const clause = clauses.at(-1) ?? [];
    const needsOperand = clause.length === 0 || BINARY.test(clause.at(-1)?.text ?? "");
    if (/^-[ao]$/.test(word.text) && !needsOperand) clauses.push([]);
    else if (!(clause.length === 0 ? /^[!(]$/.test(word.text) : word.text === ")" && !needsOperand))
      clause.push(word);
  }
  return clauses;
}

function conditionOf([first, second, third, ...rest]: Shell.Word[]): Shell.Condition | undefined {
  if (!first || rest.length > 0) return undefined;
  const range = { start: first.start, end: (third ?? second ?? first).end };
  if (!second) return { ...range, operator: undefined, operands: [first] };
  if (!third)
    return UNARY.test(first.text)
      ? { ...range, operator: first.text, operands: [second] }
      : undefined;
  return BINARY.test(second.text)
    ? { ...range, operator: second.text, operands: [first, third] }
    : undefined;
}
