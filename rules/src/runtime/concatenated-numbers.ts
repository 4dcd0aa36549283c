import { defineRule, type Expression, type Model } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { insert } from "../source/edits.js";
import { constantText, operandsOfSum } from "../source/expressions.js";
import { valueOf, variableOf } from "../source/values.js";

const INPUT = "input { Int input_gb }";

export const ConcatenatedNumbers = defineRule({
  meta: {
    description: "Two numbers are added before they are joined to a string.",
    explanation:
      '`+` works from left to right. Once the left side is a string, each number is appended as text, so `"local-disk " + 1 + 200` asks for 1200 GB and not for 201 GB. The same happens when a number is declared as a `String`: with `String disk_gb = "50"`, `disk_gb + 10` is `"5010"`.',
    examples: {
      bad: inTask("1.0", INPUT, 'runtime { disks: "local-disk " + input_gb + 10 + " HDD" }'),
      good: inTask("1.0", INPUT, 'runtime { disks: "local-disk " + (input_gb + 10) + " HDD" }'),
    },
    tags: ["Correctness"],
    likelyBug: true,
    fixable: "unsafe",
    messages: {
      joined:
        "these numbers are joined as text, not added, so 1 and 20 give 120; put parentheses around the sum",
      text: '`{{name}}` is a `String`, so `+` joins the numbers as text, and "50" and 10 give "5010"; declare `{{name}}` as an `Int` or a `Float`',
    },
  },
  create: ({ model, report }) => ({
    BinaryOperation(node, ancestors) {
      if (node.operator !== "+") return;
      const { left, right } = node;
      const hasLiteral = left.kind === "StringLiteral" || right.kind === "StringLiteral";
      if (hasLiteral && left.kind !== "BinaryOperation") return;
      const parent = ancestors.at(-1);
      if (parent?.kind === "BinaryOperation" && parent.operator === "+") return;
      if (model.typeOf(node).kind !== "String") return;
      const isNumber = (operand: Expression | undefined): boolean =>
        !!operand && ["Int", "Float"].includes(model.typeOf(operand).kind);
      const operands = operandsOfSum(node);
      // Numbers before the first string are added.
      const firstText = operands.findIndex((operand) => !isNumber(operand));
      let first: Expression | undefined;
      operands.forEach((operand, index) => {
        if (!isNumber(operand)) {
          if (operand.kind !== "NameReference") return;
          const isAdded = isNumber(operands[index - 1]) || isNumber(operands[index + 1]);
          if (isAdded && holdsNumber(model, operand))
            report({ at: operand, messageId: "text", data: { name: operand.name } });
          return;
        }
        if (index < firstText) return;
        first ??= operand;
        if (isNumber(operands[index + 1])) return;
        const at = { start: first.start, end: operand.end };
        const fix = [insert(at.start, "("), insert(at.end, ")")];
        if (first !== operand) report({ at, messageId: "joined", fix });
        first = undefined;
      });
    },
  }),
});

/** Whether a `String` has a number as its value or default, or else a name such as `disk_gb`. */
function holdsNumber(model: Model, reference: Expression): boolean {
  const variable = variableOf(model, reference);
  if (variable?.type.kind !== "String") return false;
  const value = valueOf(variable);
  // Leading zeros are padding, which is meant to be joined.
  if (value)
    return value.kind === "IntLiteral" || /^[1-9]\d*(?:\.\d+)?$/.test(constantText(value) ?? "");
  return /(?:_[mg]|[a-z][MG])i?[bB]$/.test(variable.name);
}
