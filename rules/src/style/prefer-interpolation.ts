import { defineRule, type Expression, type Model } from "@wdl-lint/core";
import { fitsPlaceholder } from "../cromwell/grammar/placeholder.js";
import { inWorkflow } from "../examples.js";
import { replace, unlessCommented } from "../source/edits.js";
import { operandsOfSum } from "../source/expressions.js";

const OPEN_END = /(?:[~$\\]|\\(?:[0-7]{1,2}|[xuU][\da-fA-F]*))$/;

export const PreferInterpolation = defineRule({
  meta: {
    description: "Strings are built with placeholders, not with `+`.",
    explanation:
      "The result can then be read off the code. Inside a placeholder `+` is exempt, since there it makes the whole empty when a part has no value.",
    examples: {
      bad: inWorkflow("1.1", "input { String sample }", 'String bam_name = sample + ".bam"'),
      good: inWorkflow("1.1", "input { String sample }", 'String bam_name = "~{sample}.bam"'),
    },
    tags: ["Style"],
    severity: "note",
    fixable: "safe",
    messages: { concatenation: "write one string with placeholders in the place of `+`" },
  },
  create: ({ source, model, report }) => ({
    BinaryOperation(node, ancestors) {
      const parent = ancestors.at(-1);
      if (
        node.operator !== "+" ||
        (parent?.kind === "BinaryOperation" && parent.operator === "+" && parent.left === node)
      )
        return;
      const operands = operandsOfSum(node);
      if (
        !operands.some(({ kind }) => kind === "StringLiteral") ||
        ancestors.some(({ kind }) => kind === "Placeholder")
      )
        return;
      const pieces = operands.map((operand) => pieceOf(model, operand));
      // `1 + 2 + "a"` adds before it joins, and two pieces may meet as a new `~{` or escape.
      const startsAsText = operands
        .slice(0, 2)
        .some((operand) => model.typeOf(operand).kind === "String");
      const isSound =
        startsAsText && pieces.every((piece) => piece !== undefined && !OPEN_END.test(piece));
      const fix = isSound
        ? unlessCommented(source, node, replace(node, `"${pieces.join("")}"`))
        : undefined;
      report({ at: node, messageId: "concatenation", fix });
    },
  }),
});

/** An operand as part of a string. A path, a float or an optional would come out differently. */
function pieceOf(model: Model, operand: Expression): string | undefined {
  const text = model.source.textOf(operand);
  if (operand.kind === "StringLiteral")
    return operand.quote === '"' ? text.slice(1, -1) : undefined;
  if (operand.kind === "IntLiteral" && /^(?:0|[1-9]\d*)$/.test(text)) return text;
  const { kind, optional } = model.typeOf(operand);
  const isDraft = model.source.version === "draft-2";
  if (
    optional ||
    !fitsPlaceholder(operand) ||
    (kind !== "String" && kind !== "Int") ||
    (isDraft ? /["\r\n]/ : /[\r\n]/).test(text)
  )
    return undefined;
  return `${isDraft ? "$" : "~"}{${text}}`;
}
