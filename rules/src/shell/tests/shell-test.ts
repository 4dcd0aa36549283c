import {
  defineRule,
  HOLE,
  listOf,
  type CommandModel,
  type Report,
  type SourceFile,
} from "@wdl-lint/core";
import { conditionsIn, type TestCondition } from "../../command/conditions.js";
import { onlyPlaceholderOf } from "../../command/placeholders.js";
import { visitingCommands } from "../../command/visiting.js";
import { excerptOf, onlyPartOf } from "../../command/words.js";
import { inCommand } from "../example.js";
import { haveSameValue, isBoolean, placeholderBehind } from "./operands.js";

const MESSAGES = {
  boolean:
    'this test has the same result for `true` and `false`, because both are non-empty text; write `[ "{{word}}" = true ]`',
  neverEmpty: "this test always has the same result, because `{{word}}` is never empty",
  noSpaces: "this test is always true, because it is one word; put spaces around the operator",
  neverEqual: "`{{word}}` is never `{{other}}`; it can only be {{values}}",
  constant: "this test compares two fixed texts; is a `$` or a `~{…}` missing?",
  same: "both sides of this comparison always have the same value",
  notInteger: "`{{operator}}` compares whole numbers, but `{{word}}` is not one",
  textOrder: "`{{operator}}` compares text here, so 10 is less than 9; write `{{numeric}}`",
  redirection: "`{{operator}}` is a redirection here, not a comparison; write `{{numeric}}`",
};

type Problem = Report<keyof typeof MESSAGES>;

export const ShellTest = defineRule({
  meta: {
    description: "A shell test can be both true and false, and uses the right operator.",
    explanation:
      "A test with one word checks only that the word is not empty, so `[[ ~{flag} ]]` is also true for `false`. A Boolean is inserted as `true` or `false`, so it never equals `True`. `-gt` compares only whole numbers, and `>` compares text. In most of these cases, the task takes the wrong branch and still succeeds.",
    examples: {
      bad: inCommand("Boolean paired", "if [[ ~{paired} ]]; then echo paired; fi"),
      good: inCommand("Boolean paired", 'if [[ "~{paired}" == true ]]; then echo paired; fi'),
    },
    tags: ["Correctness"],
    likelyBug: true,
    messages: MESSAGES,
  },
  create: ({ model, source, report }) =>
    visitingCommands(model, (command) => {
      for (const condition of conditionsIn(command)) {
        const problem =
          redirectionIn(condition) ??
          (condition.operands.length === 1
            ? singleWordProblem(command, condition, source)
            : comparisonProblem(command, condition, source));
        if (problem) report(problem);
      }
      // In `(( ~{flag} ))`, both `true` and `false` are names of unset variables.
      for (const at of command.words) {
        const placeholder = at.role === "arithmetic" && onlyPlaceholderOf(command, at);
        if (!placeholder || !isBoolean(placeholder)) continue;
        const data = { operator: "(( … ))", word: excerptOf(source, at) };
        report({ at, messageId: "notInteger", data });
      }
    }),
});

const NUMERIC = /^-(?:eq|ne|lt|le|gt|ge)$/;

function redirectionIn({ statement, operator: own }: TestCondition): Problem | undefined {
  if (statement.kind !== "Command" || statement.words[0]?.text !== "[" || own) return undefined;
  const at = statement.redirects.find(({ end }) => end < (statement.words.at(-1)?.start ?? 0));
  if (!at) return undefined;
  const { operator } = at;
  return {
    at,
    messageId: "redirection",
    data: { operator, numeric: operator === "<" ? "-lt" : "-gt" },
  };
}

function singleWordProblem(
  command: CommandModel,
  { operator, operands: [at] }: TestCondition,
  source: SourceFile,
): Problem | undefined {
  if (!at || (operator !== undefined && operator !== "-n" && operator !== "-z")) return undefined;
  const data = { word: excerptOf(source, onlyPartOf(at) ?? at) };
  const placeholder = placeholderBehind(command, at);
  // `-n` and `-z` are a valid way to ask whether an optional is set.
  if (placeholder && isBoolean(placeholder) && !(operator && placeholder.canBeEmpty))
    return { at, messageId: "boolean", data };
  const hasOperator = at.parts.some(
    (part) => part.kind === "Literal" && part.quoting === "none" && part.value.includes("="),
  );
  if (hasOperator && !operator) return { at, messageId: "noSpaces" };
  // `while [ 1 ]` is meant to be true.
  const isText = !at.text.includes(HOLE) && !/^(?:|1|true)$/.test(at.text);
  const isChoice = placeholder?.values && placeholder.values.length > 1 && !placeholder.canBeEmpty;
  return isText || isChoice ? { at, messageId: "neverEmpty", data } : undefined;
}

function comparisonProblem(
  command: CommandModel,
  condition: TestCondition,
  source: SourceFile,
): Problem | undefined {
  const { operator = "", operands, statement } = condition;
  const [left, right] = operands;
  if (!left || !right) return undefined;
  const at = { start: condition.start, end: condition.end };
  const isEquality = /^(?:==?|!=)$/.test(operator);
  if (haveSameValue(command, left, right, source)) return { at, messageId: "same" };
  if (isEquality && operands.every(({ text }) => /^[\w.-]+$/.test(text)))
    return { at, messageId: "constant" };
  for (const [word, other] of [
    [left, right],
    [right, left],
  ] as const) {
    const placeholder = placeholderBehind(command, word);
    const data = { operator, word: excerptOf(source, onlyPartOf(word) ?? word), other: other.text };
    const isPlain = placeholder?.node.options.every(({ name }) => name.name === "default");
    const kind = isPlain ? placeholder?.type.kind : undefined;
    if (
      NUMERIC.test(operator) &&
      (kind === "Float" || kind === "Boolean" || /^\d*\.\d+$/.test(word.text))
    )
      return { at: word, messageId: "notInteger", data };
    if (
      /^[<>]$/.test(operator) &&
      statement.kind === "Test" &&
      (kind === "Int" || /^[1-9]\d*$/.test(word.text))
    )
      return {
        at,
        messageId: "textOrder",
        data: { operator, numeric: operator === "<" ? "-lt" : "-gt" },
      };
    const values = placeholder?.values?.map((value) => value.replace(/^["']|["']$/g, "")) ?? [];
    if (
      isEquality &&
      values.length > 1 &&
      /^[\w.-]+$/.test(other.text) &&
      !values.includes(other.text)
    )
      return {
        at,
        messageId: "neverEqual",
        data: { ...data, values: listOf(values.filter(Boolean)).replace(" and ", " or ") },
      };
  }
  return undefined;
}
