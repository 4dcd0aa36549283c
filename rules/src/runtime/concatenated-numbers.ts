import { defineRule, type Expression } from "@wdl-lint/core";
import { inTask } from "../examples.js";
import { insert } from "../source/edits.js";
import { operandsOfSum } from "../source/expressions.js";

const INPUT = "input { Int input_gb }";

export const ConcatenatedNumbers = defineRule({
  meta: {
    description: "Two numbers are added before they are joined to a string.",
    explanation:
      '`+` works from left to right. Once the left side is a string, each number is appended as text, so `"local-disk " + 1 + 200` asks for 1200 GB and not for 201 GB.',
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
    },
  },
  create: ({ model, report }) => ({
    BinaryOperation(node, ancestors) {
      if (node.operator !== "+" || node.left.kind !== "BinaryOperation") return;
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
        if (index < firstText || !isNumber(operand)) return;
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
