import {
  defineRule,
  HOLE,
  type CommandModel,
  type CommandPlaceholder,
  type Shell,
} from "@wdl-lint/core";
import { conditionsIn, type TestCondition } from "../../command/conditions.js";
import { isTestedEarlier } from "../../command/guards.js";
import { onlyPlaceholderOf, textsOf } from "../../command/placeholders.js";
import { visitingCommands } from "../../command/visiting.js";
import { excerptOf, onlyPartOf } from "../../command/words.js";
import { inCommand } from "../example.js";
import { isBoolean } from "./operands.js";

export const EmptyOperand = defineRule({
  meta: {
    description: "A shell test works when a placeholder in it is empty.",
    explanation:
      "WDL inserts its text before Bash parses the script, so an empty placeholder without quotes leaves the test without an operand. `[ -f ]` and `[ -n ]` are then true, `[ = a ]` is an error that counts as false, and `[[ == a ]]` is a syntax error.",
    examples: {
      bad: inCommand("File? bed", "if [ -f ~{bed} ]; then echo targeted; fi"),
      good: inCommand("File? bed", 'if [ -f "~{bed}" ]; then echo targeted; fi'),
    },
    tags: ["Correctness"],
    likelyBug: true,
    yieldsTo: ["ShellTest"],
    messages: {
      isTrue: "this test is true when `{{word}}` is empty; put it in double quotes",
      fails: "this test fails with an error when `{{word}}` is empty; put it in double quotes",
      syntax: "the script has a syntax error when `{{word}}` is empty; put it in double quotes",
      number: "this comparison fails with an error when `{{word}}` is empty; give it a default",
      condition: "the script has a syntax error when `{{word}}` is not set; give it a default",
    },
  },
  create: ({ model, source, report }) =>
    visitingCommands(model, (command) => {
      for (const condition of conditionsIn(command)) {
        const at = emptyOperandOf(command, condition);
        if (!at) continue;
        const { statement, operator, operands } = condition;
        const fallback =
          statement.kind === "Test" ? "syntax" : operands.length === 1 ? "isTrue" : "fails";
        // Quotes do not make an empty text a number.
        const messageId = /^-(?:eq|ne|[lg][te])$/.test(operator ?? "") ? "number" : fallback;
        report({ at, messageId, data: { word: excerptOf(source, at) } });
      }
      for (const placeholder of command.placeholders.values()) {
        const at = placeholder.node;
        if (isEmptyCondition(command, placeholder))
          report({ at, messageId: "condition", data: { word: excerptOf(source, at) } });
      }
    }),
});

function emptyOperandOf(
  command: CommandModel,
  { operator, operands, statement }: TestCondition,
): Shell.Word | undefined {
  const isBracket = statement.kind === "Command";
  // `[ -z ]`, `[ -v ]` and `[ ]` happen to give the intended result.
  if (isBracket && (operator === undefined || operator === "-z" || operator === "-v"))
    return undefined;
  const asksIfEmpty =
    operator === "-n" || operator === "-z" || operands.some(({ text }) => text === "");
  return operands.find((word) => {
    const part = onlyPartOf(word);
    if (part?.quoting !== "none") return false;
    const placeholder = onlyPlaceholderOf(command, word);
    if (!placeholder) return isBracket && operator === "-n" && part.kind !== "Literal";
    // Bash parses a whole `if` before it runs any of it, so a guard does not help `[[`.
    if (isBracket && !asksIfEmpty && isTestedEarlier(command, placeholder)) return false;
    const texts = textsOf(placeholder);
    return (
      texts.includes("") ||
      (asksIfEmpty && placeholder.type.kind === "String" && texts.includes(HOLE))
    );
  });
}

/** `if ~{flag}; then`, where the flag is optional. */
function isEmptyCondition(command: CommandModel, placeholder: CommandPlaceholder): boolean {
  const { word, canBeEmpty, quoting } = placeholder;
  if (word?.role !== "program" || !canBeEmpty || quoting !== "none") return false;
  const { parent } = word.parent;
  const isCondition = parent.kind !== "Block" || parent.role === "condition";
  return isCondition && isBoolean(placeholder) && !!onlyPlaceholderOf(command, word);
}
