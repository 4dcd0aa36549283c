import { defineRule, type Expression, type Model, type Placeholder } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { wordsOf } from "../naming/cases.js";
import { insert } from "../source/edits.js";
import { alternativesOf, constantText, operandsOfSum } from "../source/expressions.js";
import { scriptOf } from "./script.js";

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
    messages: { bare: "put this in quotes, or the shell splits it at any space" },
  },
  create: ({ model, report }) => ({
    CommandSection(command) {
      const script = scriptOf(command);
      if (script.placeholders.length === 0) return;
      const { quoting, commands } = script.scanned;
      // The ends of the words that may be meant to be several, by their starts.
      const lists = new Map<number, number>();
      for (const { words } of commands) {
        const takesLists = words[0]?.text === "for" || words[0]?.text === "eval";
        for (const { start, end } of takesLists ? words : words.slice(0, 1)) lists.set(start, end);
      }
      for (const { start, end, node } of script.placeholders) {
        if (quoting.get(start) !== "bare" || lists.get(start) === end) continue;
        const isWholeWord =
          /\s/.test(script.text.charAt(start - 1)) && /\s/.test(script.text.charAt(end));
        if (maySplit(model, node, isWholeWord)) {
          report({
            at: node,
            messageId: "bare",
            fix: [insert(node.start, '"'), insert(node.end, '"')],
          });
        }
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
