import type { Shell } from "@wdl-lint/core";
import { oncePerCommand } from "./visiting.js";

/** A condition of `[ … ]`, `test` or `[[ … ]]`. */
export interface TestCondition extends Shell.Condition {
  readonly statement: Shell.Command | Shell.Test;
}

const UNARY = /^-[a-zA-Z]$/;
const BINARY = /^(?:==?|!=|[<>]|-(?:eq|ne|lt|le|gt|ge|nt|ot|ef))$/;

/** The conditions of all the tests in a command. A `[` that cannot be understood has none. */
export const conditionsIn = oncePerCommand((command): readonly TestCondition[] =>
  command.statements.flatMap((statement): TestCondition[] => {
    if (statement.kind === "Test")
      return statement.conditions.map((each) => ({ ...each, statement }));
    if (statement.kind !== "Command") return [];
    const { words } = statement;
    const program = words[0]?.text;
    const isBracket = program === "[" && words.at(-1)?.text === "]";
    if (!isBracket && program !== "test") return [];
    return clausesOf(words.slice(1, isBracket ? -1 : undefined)).flatMap((clause) => {
      const condition = conditionOf(clause);
      return condition ? { ...condition, statement } : [];
    });
  }),
);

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
