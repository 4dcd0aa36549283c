import { defineRule, type Expression, type Model, type Placeholder } from "@wdl-lint/core";
import { isSplit, programOf } from "../../command/words.js";
import { inTask } from "../../examples.js";
import { wordsOf } from "../../naming/cases.js";
import { insert } from "../../source/edits.js";
import { alternativesOf, constantText, operandsOfSum } from "../../source/expressions.js";

/** The last word of a name that holds several words on purpose, or a pattern. */
const WORD_LIST =
  /^(?:args?|arguments?|opts?|options?|params?|parameters?|flags?|cmd|command|switch(?:es)?|extras?|glob|pattern)$/;

export const ShellSplitting = defineRule({
  meta: {
    description: "A file or string in a command is quoted.",
    explanation:
      "The shell splits a bare value at its spaces and expands its `*`, so one odd sample name makes two arguments. Numbers are exempt, and so is what is meant to be several words or none: joined arrays, options built with `+`, lone optionals, and strings named like `extra_args`.",
    examples: {
      bad: inTask("1.1", "input { File reads }", "command <<< wc -l ~{reads} >>>"),
      good: inTask("1.1", "input { File reads }", 'command <<< wc -l "~{reads}" >>>'),
    },
    tags: ["Correctness"],
    severity: "note",
    fixable: "unsafe",
    yieldsTo: ["BrokenOption", "EmptyOperand", "ShellQuoting", "ShellTest"],
    messages: { bare: "put this in quotes, or the shell splits it at any space" },
  },
  create: ({ model, report }) => ({
    Task(task) {
      for (const { node, word, quoting } of model.commandOf(task)?.placeholders.values() ?? []) {
        if (!word || quoting !== "none" || !isSplit(word)) continue;
        const isWholeWord = word.parts.length === 1;
        // A program, an element of a list and an argument of `eval` may be meant as several words.
        const takesLists =
          word.role === "program" || word.role === "element" || programOf(word.parent) === "eval";
        if ((takesLists && isWholeWord) || !maySplit(model, node, isWholeWord)) continue;
        report({
          at: node,
          messageId: "bare",
          fix: [insert(node.start, '"'), insert(node.end, '"')],
        });
      }
    },
  }),
});

function maySplit(
  model: Model,
  { options, expression }: Placeholder,
  isWholeWord: boolean,
): boolean {
  const fallback = options.find(({ name }) => name.name === "default")?.value;
  if (options.length > (fallback ? 1 : 0)) return false;
  // In quotes, a missing value would be an empty argument.
  if (isWholeWord && model.typeOf(expression).optional && !constantText(fallback)) return false;
  const alternatives = alternativesOf(expression);
  if (
    alternatives.some(
      (each) => isWordList(model, each) || (isWholeWord && constantText(each) === ""),
    )
  )
    return false;
  return alternatives.some(
    (each) =>
      constantText(each) === undefined &&
      ["String", "File", "Directory"].includes(model.typeOf(each).kind),
  );
}

function isWordList(model: Model, expression: Expression, depth = 0): boolean {
  if (expression.kind === "FunctionCall") return expression.name.name === "sep";
  if (expression.kind === "StringLiteral") {
    return expression.parts.some((part) =>
      part.kind === "Text" ? /^-|[\s"'|<>*]/.test(part.raw) : part.options.length > 0,
    );
  }
  if (expression.kind === "BinaryOperation")
    return operandsOfSum(expression).some(
      (operand) => operand.kind === "StringLiteral" && isWordList(model, operand),
    );
  const name =
    expression.kind === "MemberAccess"
      ? expression.member
      : expression.kind === "NameReference"
        ? expression
        : undefined;
  if (!name || model.typeOf(expression).kind !== "String") return false;
  if (WORD_LIST.test(wordsOf(name.name).at(-1) ?? "")) return true;
  const declaration = model.definitionOf(name)?.node;
  const value = declaration?.kind === "Declaration" && depth < 5 ? declaration.value : undefined;
  return (
    !!value &&
    alternativesOf(value).some(
      (each) => constantText(each) === "" || isWordList(model, each, depth + 1),
    )
  );
}
